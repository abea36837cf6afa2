package dev.nativeimport.resolve;

import dev.nativeimport.bundle.Bundle;
import dev.nativeimport.project.Project;
import dev.nativeimport.source.Language;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.source.Root;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gives the library of another module to a language whose modules import one another by themselves. The language's
 * runtime keeps this for good, so it has its class loader weakly.
 */
public final class Siblings implements Function<String, Optional<Path>> {
    private final Project project;
    private final List<Root> roots;
    private final WeakReference<@Nullable ClassLoader> loader;

    private Siblings(Import wanted) {
        this.project = wanted.project();
        this.roots = wanted.roots().isEmpty() ? project.roots() : wanted.roots();
        this.loader = new WeakReference<>(wanted.loader());
    }

    /** Returns those that are sought where a module was. */
    public static Siblings of(Import wanted) {
        return new Siblings(wanted);
    }

    /** Returns nothing if the name is no module in such a language. */
    @Override
    public Optional<Path> apply(String name) {
        Import sibling = Import.named(project, name, roots, loader.get());
        String file = sibling.findSource() instanceof ModuleSource source
                ? source.fileName()
                : sibling.findBundle() instanceof Bundle bundle ? bundle.fileName() : "";
        return Language.hasImports(file)
                ? Optional.of(Resolver.resolve(sibling, List.of()).library())
                : Optional.empty();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Siblings that
                && that.project == project
                && that.roots.equals(roots)
                && that.loader.refersTo(loader.get());
    }

    @Override
    public int hashCode() {
        return project.hashCode();
    }
}
