package dev.nativeimport.maven;

import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.loader.Installation;
import dev.nativeimport.project.Project;
import dev.nativeimport.shipping.Bundles;
import dev.nativeimport.shipping.Failures;
import dev.nativeimport.shipping.GeneratedSources;
import dev.nativeimport.source.ModuleSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.function.Predicate;

/** Generates the Java class of each module that has no declared one, and lets {@code target/classes} see later edits. */
public final class GenerateMojo extends NativeMojo {
    /** Called by Maven. */
    public GenerateMojo() {}

    @Override
    void execute(Installation installation, List<ModuleSource> modules, Path classes, Failures failures)
            throws IOException {
        Path generated = Path.of(project.getBuild().getDirectory(), "generated-sources", "nativeimport");
        List<Path> javaRoots = project.getCompileSourceRoots().stream()
                .map(Path::of)
                .filter(root -> !root.equals(generated))
                .toList();
        List<ModuleSource> placed = failures.forEach(modules, module -> {
            if (Files.exists(module.sibling(".java")) && !javaRoots.contains(module.root())) {
                throw new ConfigException(module.sibling(".java")
                        + " is not under a Java source root, so Maven would not compile it. Move it to src/main/java.");
            }
            return module;
        });
        Predicate<String> declared = name ->
                javaRoots.stream().anyMatch(root -> Files.exists(root.resolve(name.replace('.', '/') + ".java")));
        List<Path> files = GeneratedSources.write(installation, placed, declared, generated, targets(), failures);
        List<Path> kept = new ArrayList<>(files);
        failures.modules().forEach(name -> kept.add(GeneratedSources.file(generated, name)));
        GeneratedSources.prune(generated, kept);
        new Bundles(installation, classes, project.getVersion(), targets()).removeAllBut(modules, failures);
        project.addCompileSourceRoot(generated.toString());

        Properties editable = new Properties();
        editable.setProperty(
                classes.getFileName().toString(),
                classes.relativize(sourceDirectory.toPath()).toString());
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        editable.store(text, "Where nativeimport finds the sources for a class folder beside this file.");
        Folders.write(classes.resolveSibling(Project.EDITABLE), text.toByteArray());
        getLog().info("Native modules: " + modules.size() + ", of which generated: " + files.size());
    }
}
