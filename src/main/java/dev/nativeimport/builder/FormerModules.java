package dev.nativeimport.builder;

import dev.nativeimport.cache.Sweeper;
import dev.nativeimport.project.Finder;
import dev.nativeimport.source.JavaNames;
import dev.nativeimport.source.Language;
import dev.nativeimport.source.ModuleSource;
import java.nio.file.Path;
import java.util.List;

/**
 * Forgets the builds of modules that have become another's helpers. Nothing that they were built from has changed, and a
 * warm start does not read the settings of the modules around them.
 */
final class FormerModules {
    private FormerModules() {}

    /** {@code files} are those that the module of the {@code owner} has just been built from. */
    static void forget(Order owner, List<Path> files) {
        Path root = owner.module.root();
        for (Path file : files) {
            if (file.startsWith(root)
                    && !file.equals(owner.module.file())
                    && Language.allEndings().stream().anyMatch(file.toString()::endsWith)) {
                Path stem = file.resolveSibling(file.getFileName().toString().replaceFirst("\\.[^.]*$", ""));
                ModuleSource former = new ModuleSource(JavaNames.ofPath(root, stem), file, root);
                if (new Order(owner.project, former).latest() != null
                        && new Finder(owner.project).whyNoModule(former) != null) {
                    Sweeper.clean(owner.cache, former.name());
                }
            }
        }
    }
}
