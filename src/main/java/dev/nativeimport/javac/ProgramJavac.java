package dev.nativeimport.javac;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.cache.Draft;
import dev.nativeimport.codegen.Declarations;
import dev.nativeimport.codegen.GeneratedClass;
import dev.nativeimport.files.CodeSources;
import dev.nativeimport.files.Glob;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.OwnClasses;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.inputs.Fact;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.resolve.Artifact;
import dev.nativeimport.source.JavaNames;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/** Compiles a program with all that it refers to. javac sees each module as a source, which is built only if it is read. */
final class ProgramJavac extends Javac {
    private final SourcePath sources;
    private final Function<String, Artifact> resolver;
    private final Inputs inputs;
    private final List<Artifact> modules = new ArrayList<>();
    private final Map<String, String> keptClasses = new TreeMap<>();

    private ProgramJavac(SourcePath sources, Function<String, Artifact> resolver, Inputs inputs) {
        this.sources = sources;
        this.resolver = resolver;
        this.inputs = inputs;
    }

    static Map<String, byte[]> compile(Path file, SourcePath sources, Function<String, Artifact> resolver, Draft draft)
            throws IOException {
        Inputs inputs = draft.inputs();
        try (ProgramJavac javac = new ProgramJavac(sources, resolver, inputs)) {
            List<Path> ours = OwnClasses.classPath(draft.scratch());
            List<Path> classPath = Stream.concat(sources.classPath.stream(), ours.stream())
                    .distinct()
                    .toList();
            classPath.stream()
                    .filter(entry -> !ours.contains(entry) && inputs.lookedAt(entry))
                    .forEach(inputs::usedBinary);
            return javac.run(javac.source("", file), classPath);
        }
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
        if (location == StandardLocation.CLASS_PATH) {
            sources.classPath.stream()
                    .filter(entry -> Files.isDirectory(entry) && !entry.equals(CodeSources.of(Javac.class)))
                    .forEach(folder -> inputs.glob(Glob.under(folder.resolve(packageName.replace('.', '/')), "*.class"))
                            .forEach(inputs::usedBinary));
        }
        if (location != StandardLocation.SOURCE_PATH) {
            return super.list(location, packageName, kinds, recurse);
        }
        inputs.record(Fact.Kind.JAVA_PACKAGE, packageName, sources.contents(packageName));
        Map<String, Source> found = new TreeMap<>();
        sources.javaFiles(packageName).forEach((name, file) -> found.put(name, source(name, file)));
        for (String name : sources.modules(packageName)) {
            if (needsGenerating(name, found.get(name))) {
                found.put(
                        name,
                        new Source(
                                name, Path.of("/generated", name.replace('.', '/') + ".java"), () -> generate(name)));
            }
        }
        return List.copyOf(found.values());
    }

    private String generate(String name) {
        Artifact module = resolver.apply(name);
        inputs.record(Fact.Kind.GENERATED_CLASS, name, module.javaDigest());
        modules.add(module);
        return module.javaSource();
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
        return missingMembers(diagnostics) + missingOfClasses(diagnostics) + oldClasses(diagnostics);
    }

    /** Gives the reasons against the methods and constructors of native classes that javac has sought in vain. */
    private String missingOfClasses(String diagnostics) {
        Stream<String> methods = Pattern.compile("symbol: +method (\\S+?)\\(.*\\s+location: .*?([\\w$]+)\\R")
                .matcher(diagnostics)
                .results()
                .map(match -> match.group(2) + "::" + match.group(1));
        Stream<String> constructors = Pattern.compile("constructor (?:found for )?([\\w$]+)")
                .matcher(diagnostics)
                .results()
                .map(match -> match.group(1) + "::" + match.group(1));
        return Stream.concat(methods, constructors)
                .distinct()
                .flatMap(member -> modules.stream()
                        .flatMap(module -> module.api().leftOut().entrySet().stream())
                        .filter(entry -> ("::" + entry.getKey() + "(").contains("::" + member + "(")))
                .map(entry -> "\n" + entry.getKey() + " is left out: " + entry.getValue() + ".")
                .collect(joining());
    }

    /** To javac, a function that was left out is just an unknown symbol. */
    private String missingMembers(String diagnostics) {
        return Pattern.compile("symbol: +method (\\S+?)\\(.*\\s+location: class (\\S+)")
                .matcher(diagnostics)
                .results()
                .flatMap(
                        match -> modules.stream()
                                .filter(module -> ("." + module.name()).endsWith("." + match.group(2)))
                                .map(
                                        module -> "\n" + module.name()
                                                + (module.api().reasonLeftOut(match.group(1)) instanceof String reason
                                                        ? "." + match.group(1) + " is left out: " + reason + "."
                                                        : " has no " + match.group(1)
                                                                + ". `nativeimport inspect` lists what it has; static functions are never among them.")))
                .distinct()
                .collect(joining());
    }

    private String oldClasses(String diagnostics) {
        return keptClasses.entrySet().stream()
                .filter(kept -> diagnostics.contains(JavaNames.simpleName(kept.getKey())))
                .map(kept -> "\n" + kept.getValue() + " is a generated class that the JVM's own class path has, so it"
                        + " cannot follow its source. If that has changed, generate and compile it again.")
                .collect(joining());
    }
}
