package dev.nativeimport.javac;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.cache.Draft;
import dev.nativeimport.codegen.Declarations;
import dev.nativeimport.codegen.GeneratedClass;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.CodeSources;
import dev.nativeimport.files.Glob;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.OwnClasses;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.inputs.Fact;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.resolve.Artifact;
import dev.nativeimport.source.JavaNames;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a program with all that it refers to. A module is built only if javac reads its class, so javac is shown the
 * class files that it is likely to have, or else its source. Where the build proves that choice wrong, javac runs again.
 */
final class ProgramJavac extends Javac {
    /** To compile a generated source that is longer takes more time than to start again with its classes. */
    private static final int LONG_SOURCE = 50_000;

    private final SourcePath sources;
    private final ModuleClasses known;
    private final Inputs inputs;
    private final Map<String, Artifact> modules = new LinkedHashMap<>();
    private final Map<String, String> keptClasses = new TreeMap<>();
    private final Map<String, Listing> listings = new HashMap<>();
    private boolean misled;

    /** What we add to a package, by class name. */
    private record Listing(Map<String, JavaFileObject> sources, Map<String, JavaFileObject> classes) {}

    private ProgramJavac(SourcePath sources, ModuleClasses known, Inputs inputs) throws IOException {
        this.sources = sources;
        this.known = known;
        this.inputs = inputs;
    }

    /** Returns the user's classes. Those of modules go to {@code known}. */
    static Map<String, byte[]> compile(Path file, SourcePath sources, ModuleClasses known, Draft draft)
            throws IOException {
        draft.settle();
        Inputs inputs = draft.inputs();
        List<Path> ours = OwnClasses.classPath(draft.scratch());
        List<Path> classPath = Stream.concat(sources.classPath.stream(), ours.stream())
                .distinct()
                .toList();
        classPath.stream()
                .filter(entry -> !ours.contains(entry) && inputs.lookedAt(entry))
                .forEach(inputs::usedBinary);
        // A run is misled only about a module that was not resolved when it began.
        while (true) {
            try (ProgramJavac javac = new ProgramJavac(sources, known, inputs)) {
                Map<String, Map<String, byte[]>> output = javac.run(javac.source("", file), classPath);
                if (!javac.misled) {
                    return javac.withoutModules(output);
                }
            }
        }
    }

    private Map<String, byte[]> withoutModules(Map<String, Map<String, byte[]>> output) {
        Map<String, byte[]> own = new LinkedHashMap<>();
        output.forEach((source, classes) -> {
            if (modules.get(source) instanceof Artifact module) {
                known.keep(module, classes);
            } else {
                own.putAll(classes);
            }
        });
        // javac finds a class twice only if both are sources.
        for (String name : own.keySet()) {
            if (modules.containsKey(name)) {
                throw new BuildException("duplicate class: " + name
                        + " is generated from its module, and is also declared in"
                        + " another class's file. Move it to " + JavaNames.simpleName(name) + ".java, or rename it.");
            }
        }
        return own;
    }

    @Override
    boolean isVoid() {
        return misled;
    }

    private Source source(String className, Path file) {
        return new Source(
                className,
                file,
                () -> TextFile.decode(inputs.read(file, Limits.SOURCE_FILE)).replaceFirst("^#!.*", ""));
    }

    @Override
    public Iterable<JavaFileObject> list(
            Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse) throws IOException {
        if (location == StandardLocation.SOURCE_PATH) {
            return List.copyOf(listing(packageName).sources.values());
        }
        if (location != StandardLocation.CLASS_PATH) {
            return super.list(location, packageName, kinds, recurse);
        }
        sources.classPath.stream()
                .filter(entry -> Files.isDirectory(entry) && !entry.equals(CodeSources.of(Javac.class)))
                .forEach(folder -> inputs.glob(Glob.under(folder.resolve(packageName.replace('.', '/')), "*.class"))
                        .forEach(inputs::usedBinary));
        Map<String, JavaFileObject> generated = listing(packageName).classes;
        List<JavaFileObject> files = new ArrayList<>(generated.values());
        for (JavaFileObject file : super.list(location, packageName, kinds, recurse)) {
            if (generated.isEmpty() || !generated.containsKey(inferBinaryName(location, file))) {
                files.add(file);
            }
        }
        return files;
    }

    private Listing listing(String packageName) throws IOException {
        if (listings.get(packageName) instanceof Listing made) {
            return made;
        }
        inputs.record(Fact.Kind.JAVA_PACKAGE, packageName, sources.contents(packageName));
        Listing listing = new Listing(new TreeMap<>(), new HashMap<>());
        sources.javaFiles(packageName).forEach((name, file) -> listing.sources.put(name, source(name, file)));
        for (String name : sources.modules(packageName)) {
            if (needsGenerating(name, (Source) listing.sources.get(name))) {
                offer(name, listing);
            }
        }
        listings.put(packageName, listing);
        return listing;
    }

    private void offer(String name, Listing listing) {
        if (known.likely(name) instanceof ModuleClasses.Compiled likely) {
            listing.sources.remove(name);
            likely.classes().forEach((className, bytes) -> {
                if (!isLocal(className, name)) {
                    listing.classes.put(className, new ClassFile(className, () -> {
                        misled |= guarded(() -> !use(name).javaDigest().equals(likely.digest()), false);
                        return new ByteArrayInputStream(bytes);
                    }));
                }
            });
        } else {
            listing.sources.put(name, generated(name, () -> sourceOf(name)));
        }
    }

    /** Nearly each method has such a class, which no other code can name. */
    private static boolean isLocal(String className, String module) {
        int dollar = className.lastIndexOf('$');
        return dollar >= module.length()
                && className.endsWith("Site")
                && Character.isDigit(className.charAt(dollar + 1));
    }

    private String sourceOf(String name) {
        Artifact module = use(name);
        String source = module.javaSource();
        misled |= source.length() > LONG_SOURCE && known.current(module) != null;
        return misled ? "" : source;
    }

    private Artifact use(String name) {
        Artifact module = known.resolve(name);
        inputs.record(Fact.Kind.GENERATED_CLASS, name, module.javaDigest());
        modules.put(name, module);
        return module;
    }

    /** Returns whether a module has no class yet, or only one that was generated earlier and may be out of date. */
    private boolean needsGenerating(String module, @Nullable Source source) throws IOException {
        if (source != null) {
            if (!GeneratedClass.wrote(source.file)) {
                return false;
            }
            inputs.read(source.file, Limits.SOURCE_FILE);
            return regenerates(module);
        }
        JavaFileObject compiled =
                fileManager.getJavaFileForInput(StandardLocation.CLASS_PATH, module, JavaFileObject.Kind.CLASS);
        if (compiled == null) {
            return true;
        }
        try (InputStream in = compiled.openInputStream()) {
            if (!Declarations.mayBeGenerated(in.readAllBytes())) {
                return false;
            }
        }
        boolean afresh = regenerates(module);
        if (!afresh && sources.lookUp(module).isEditable()) {
            keptClasses.put(module, compiled.getName());
        }
        return afresh;
    }

    private boolean regenerates(String module) {
        boolean regenerates = sources.regenerates(module);
        inputs.record(Fact.Kind.REGENERATED, module, String.valueOf(regenerates));
        return regenerates;
    }

    @Override
    String advice(String diagnostics) {
        return new MissingMembers(modules.values()).explain(diagnostics) + oldClasses(diagnostics);
    }

    private String oldClasses(String diagnostics) {
        return keptClasses.entrySet().stream()
                .filter(kept -> diagnostics.contains(JavaNames.simpleName(kept.getKey())))
                .map(kept -> "\n" + kept.getValue() + " is a generated class that the JVM's own class path has, so it"
                        + " cannot follow its source. If that has changed, generate and compile it again.")
                .collect(joining());
    }
}
