package dev.nativeimport.shipping;

import dev.nativeimport.build.Built;
import dev.nativeimport.build.BundleWriter;
import dev.nativeimport.codegen.Declarations;
import dev.nativeimport.codegen.Weaver;
import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Threads;
import dev.nativeimport.loader.Context;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.source.Root;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A class path folder that is made ready to ship. */
public final class Bundles {
    private final Context context;
    private final Path directory;
    private final String version;

    public Bundles(Context context, Path directory, String version) {
        this.context = context;
        this.directory = directory;
        this.version = version;
    }

    /** Writes the bundle of each module, weaves its class if that is in the folder, and reports each in a line. */
    public void write(List<ModuleSource> modules, Consumer<String> report) throws IOException {
        List<List<String>> declared = new ArrayList<>();
        for (ModuleSource module : modules) {
            Path classFile = classFile(module.name());
            declared.add(
                    Files.exists(classFile)
                            ? Weaver.declaredNames(Files.readAllBytes(classFile))
                            : context.declaredNames(module.name()));
        }
        List<Built> builds = Threads.inParallel(
                IntStream.range(0, modules.size())
                        .<Supplier<Built>>mapToObj(
                                i -> () -> context.project().shippable(modules.get(i), declared.get(i)))
                        .toList(),
                Runtime.getRuntime().availableProcessors());
        for (Built built : builds) {
            String platform = BundleWriter.write(
                    built, directory, version, context.project().ambient());
            Path classFile = classFile(built.name());
            if (Files.exists(classFile) && Declarations.needWeaving(Files.readAllBytes(classFile))) {
                Folders.write(classFile, Weaver.weave(Files.readAllBytes(classFile)));
            }
            report.accept("bundled " + built.name() + " for " + platform);
        }
    }

    /** Writes the generated class of each module that has no declared one. */
    public void writeGeneratedClasses(List<ModuleSource> modules) throws IOException {
        for (ModuleSource module : modules) {
            Path classFile = classFile(module.name());
            if (!context.isDeclared(module.name())
                    && (!Files.exists(classFile) || Weaver.isGenerated(Files.readAllBytes(classFile)))) {
                deleteClasses(module.name());
                writeClasses(context.loader().generatedClasses(context.project().shippable(module, List.of())));
            }
        }
    }

    public void writeClasses(Map<String, byte[]> classes) throws IOException {
        for (Map.Entry<String, byte[]> each : classes.entrySet()) {
            Folders.write(classFile(each.getKey()), each.getValue());
        }
    }

    /**
     * Removes what an earlier run made for modules that are gone: the bundle, and the class if it was generated or
     * woven. The compiler then makes a declared class afresh.
     */
    public void removeAllBut(List<ModuleSource> modules) throws IOException {
        Set<String> gone = new Root(directory, List.of()).bundledNames();
        modules.forEach(module -> gone.remove(module.name()));
        for (String name : gone) {
            Folders.delete(directory.resolve(Root.BUNDLES).resolve(name));
            deleteClasses(name);
            // Only empty folders go.
            for (Path folder : List.of(Folders.parent(classFile(name)), directory.resolve(Root.BUNDLES))) {
                for (Path each = folder;
                        !each.equals(directory) && each.toFile().delete(); ) {
                    each = Folders.parent(each);
                }
            }
        }
    }

    private void deleteClasses(String name) throws IOException {
        Path classFile = classFile(name);
        boolean generated = Files.exists(classFile) && Weaver.isGenerated(Files.readAllBytes(classFile));
        String nested = classFile.toString().replaceFirst("\\.class$", "\\$");
        Folders.list(Folders.parent(classFile)).stream()
                .filter(file ->
                        file.equals(classFile) || (generated && file.toString().startsWith(nested)))
                .forEach(Folders::delete);
    }

    private Path classFile(String name) {
        return directory.resolve(name.replace('.', '/') + ".class");
    }
}
