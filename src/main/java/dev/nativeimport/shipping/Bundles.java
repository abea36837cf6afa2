package dev.nativeimport.shipping;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.builder.Build;
import dev.nativeimport.bundle.BundleWriter;
import dev.nativeimport.codegen.Declarations;
import dev.nativeimport.codegen.Weaver;
import dev.nativeimport.console.Messages;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Host;
import dev.nativeimport.host.Platform;
import dev.nativeimport.loader.Installation;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.stored.BundleFormat;
import dev.nativeimport.stored.ModuleMark;
import dev.nativeimport.targets.Destination;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A class path folder that is made ready to ship. */
public final class Bundles {
    private final Installation installation;
    private final Path directory;
    private final String version;
    private final List<Destination> targets;

    /** With no {@code targets}, each module is built for whatever its compiler builds for. */
    public Bundles(Installation installation, Path directory, String version, List<Destination> targets) {
        this.targets = targets;
        this.installation = installation;
        this.directory = directory;
        this.version = version;
    }

    /**
     * Writes the bundle of each module and of those that it imports, weaves its class if that is in the folder, and
     * returns a line about each.
     */
    public List<String> write(List<ModuleSource> modules, Failures failures) {
        return write(modules, _ -> false, failures);
    }

    /** Like {@link #write}, and adds the generated class of each module that has no declared one. */
    public List<String> writeWithGeneratedClasses(List<ModuleSource> modules, Failures failures) {
        Predicate<String> declared = GeneratedSources.declaredAmong(modules, installation);
        return write(modules, module -> modules.contains(module) && !declared.test(module.name()), failures);
    }

    private List<String> write(List<ModuleSource> modules, Predicate<ModuleSource> mayGenerate, Failures failures) {
        Companions companions = new Companions(installation.project(), modules, targets, failures);
        List<String> lines = failures.forEach(
                companions.modules(), module -> write(module, mayGenerate.test(module), companions.files(module)));
        companions.warnOfThoseApart(directory);
        return lines;
    }

    /** The classes and the bundle change together, so that a module that fails keeps its earlier output. */
    private String write(ModuleSource module, boolean mayGenerate, Map<String, byte[]> imports) throws IOException {
        String name = module.name();
        byte[] present = Files.exists(classFile(name)) ? Files.readAllBytes(classFile(name)) : null;
        List<String> declared = present != null
                ? Weaver.declaredNames(present)
                : installation.loader().declaredNames(name);
        try (PlatformBuilds built = new PlatformBuilds(installation.project(), module, targets, declared)) {
            BundleWriter bundle = BundleWriter.prepare(
                    built.builds().stream().map(Bundles::shipment).toList(),
                    directory,
                    version,
                    installation.project().ambient());
            bundle.addImports(imports);
            Map<String, Api> platforms = bundle.apis();
            boolean generated = present != null && Weaver.isGenerated(present);
            // A class that a build tool has compiled may have been generated for this machine alone.
            boolean generate = mayGenerate
                    ? present == null || generated
                    : generated && !platforms.keySet().equals(Set.of(Host.CURRENT.platform()));
            if (generate && !mayGenerate && !targets.isEmpty()) {
                GeneratedSources.addThisMachine(installation, module, platforms);
            }
            Map<String, byte[]> classes = new TreeMap<>();
            if (generate) {
                classes.putAll(installation
                        .loader()
                        .generatedClasses(built.builds().getFirst(), built.classSource(platforms, Messages::warn)));
            } else if (present != null) {
                classes.put(name, Declarations.needWeaving(present) ? Weaver.weave(present) : present);
                ClassWarnings.ofRelease(name, present);
                ClassWarnings.ofMissing(name, declared, platforms.values());
            }
            classes.computeIfPresent(
                    name,
                    (_, classFile) -> ModuleMark.put(
                            classFile, name, built.builds().getFirst().sourceDigest()));
            requireDistinctFiles(classes.keySet());
            try (Swap swap = new Swap(directory)) {
                for (Map.Entry<String, byte[]> each : classes.entrySet()) {
                    swap.putFile(classFile(each.getKey()), each.getValue());
                }
                Set<Path> written =
                        classes.keySet().stream().map(this::classFile).collect(Collectors.toSet());
                List<Path> earlier = generate ? classFiles(name) : List.of();
                earlier.stream().filter(file -> !written.contains(file)).forEach(swap::remove);
                swap.putFolder(bundle.folder(), bundle.contents());
                swap.commit();
            }
            bundle.warnOfOutdated();
            ClassWarnings.ofKotlin(name, directory);
            return "bundled " + name + " for "
                    + built.builds().stream().map(Build::platform).collect(joining(", "));
        }
    }

    private static void requireDistinctFiles(Set<String> classes) {
        Map<String, String> seen = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String name : Platform.isWindows() || Platform.isMac() ? new TreeSet<>(classes) : Set.<String>of()) {
            if (seen.put(name, name) instanceof String other) {
                throw new BuildException(
                        "the classes " + other + " and " + name
                                + " would be one file here, since their names differ only in case. Rename one of the types, or bundle on Linux.");
            }
        }
    }

    private static BundleWriter.Shipment shipment(Build build) {
        // What we generated is made again by a build from the bundle.
        List<Path> own = build.ownFiles().stream()
                .filter(file -> !file.startsWith(build.cache().store())
                        || file.equals(build.module().file()))
                .toList();
        return new BundleWriter.Shipment(
                build.module(),
                build.platform(),
                build.library(),
                build.api(),
                build.config(),
                own,
                build.pins(),
                build.sourceDigest());
    }

    public void writeClasses(Map<String, byte[]> classes) throws IOException {
        for (Map.Entry<String, byte[]> each : classes.entrySet()) {
            Folders.write(classFile(each.getKey()), each.getValue());
        }
    }

    /**
     * Removes what an earlier run made for a module that is gone: the bundle, and the class, which was generated or
     * woven. The compiler then makes a declared class afresh.
     */
    public void remove(String name) throws IOException {
        Path bundle = directory.resolve(BundleFormat.FOLDER).resolve(name);
        if (!Files.exists(bundle)) {
            return;
        }
        try (Swap swap = new Swap(directory)) {
            classFiles(name).forEach(swap::remove);
            swap.remove(bundle);
            swap.commit();
        }
        // Only empty folders go.
        for (Path folder : List.of(Folders.parent(classFile(name)), Folders.parent(bundle))) {
            for (Path each = folder; !each.equals(directory) && each.toFile().delete(); ) {
                each = Folders.parent(each);
            }
        }
    }

    /** Returns the class file of a module, with those of its nested classes if it is generated. */
    private List<Path> classFiles(String name) throws IOException {
        Path classFile = classFile(name);
        boolean generated = Files.exists(classFile) && Weaver.isGenerated(Files.readAllBytes(classFile));
        String nested = classFile.toString().replaceFirst("\\.class$", "\\$");
        return Folders.list(Folders.parent(classFile)).stream()
                .filter(file ->
                        file.equals(classFile) || (generated && file.toString().startsWith(nested)))
                .toList();
    }

    private Path classFile(String name) {
        return directory.resolve(name.replace('.', '/') + ".class");
    }
}
