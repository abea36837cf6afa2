package dev.nativeimport.loader;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.nativeimport.build.Built;
import dev.nativeimport.codegen.Declarations;
import dev.nativeimport.codegen.GeneratedClass;
import dev.nativeimport.console.Messages;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.files.CodeSources;
import dev.nativeimport.files.Glob;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.inputs.Fact;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.source.JavaNames;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/** Runs the JDK's compiler in memory. It sees each module as a source file, which is built only if javac reads it. */
final class Javac extends ForwardingJavaFileManager<StandardJavaFileManager> {
    private static final List<String> OPTIONS =
            List.of("-g", "-parameters", "-proc:none", "-Xprefer:source", "-XDstringConcat=inline");

    private final @Nullable JavaClasses classes;
    private final Inputs inputs;
    private final Map<String, byte[]> output = new LinkedHashMap<>();
    private final List<Built> modules = new ArrayList<>();
    private final Map<String, String> keptClasses = new TreeMap<>();
    private @Nullable NativeImportException failure;

    private Javac(@Nullable JavaClasses classes, Inputs inputs) {
        super(requireNonNull(ToolProvider.getSystemJavaCompiler()).getStandardFileManager(null, null, UTF_8));
        this.classes = classes;
        this.inputs = inputs;
    }

    static Map<String, byte[]> compile(Built module) throws IOException {
        try (Javac javac = new Javac(null, new Inputs())) {
            return javac.run(
                    javac.new Source(module.name(), module.entry().file("generated.java"), module::javaSource),
                    Stream.ofNullable(CodeSources.of(Javac.class)).toList());
        }
    }

    static Map<String, byte[]> compile(JavaClasses classes, Path file, Inputs inputs) throws IOException {
        try (Javac javac = new Javac(classes, inputs)) {
            Path ours = CodeSources.of(Javac.class);
            List<Path> classPath = Stream.concat(
                            classes.context.loader().fullClassPath.stream(), Stream.ofNullable(ours))
                    .distinct()
                    .toList();
            classPath.stream()
                    .filter(entry -> !entry.equals(ours) && inputs.lookedAt(entry))
                    .forEach(inputs::usedBinary);
            return javac.run(javac.source("", file), classPath);
        }
    }

    private Map<String, byte[]> run(Source main, List<Path> classPath) throws IOException {
        fileManager.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
        fileManager.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
        StringWriter messages = new StringWriter();
        boolean succeeded = false;
        try {
            succeeded = requireNonNull(ToolProvider.getSystemJavaCompiler())
                    .getTask(messages, this, null, OPTIONS, null, List.of(main))
                    .call();
        } catch (RuntimeException e) {
            // javac wraps what any of our methods throws.
            for (Throwable cause = e; failure == null && cause != null; cause = cause.getCause()) {
                failure = cause instanceof NativeImportException ours ? ours : null;
            }
            if (failure == null) {
                throw e;
            }
        }
        if (failure != null) {
            throw failure;
        }
        if (!succeeded) {
            throw new BuildException(
                    "cannot compile " + main.file.getFileName() + ":",
                    List.of("javac", main.file.toString()),
                    messages.toString().stripTrailing()
                            + missingMembers(messages.toString())
                            + oldClasses(messages.toString()));
        }
        Messages.relay(messages.toString());
        return output;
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

    private Source source(String className, Path file) {
        return new Source(
                className,
                file,
                () -> TextFile.decode(inputs.read(file, Limits.SOURCE_FILE)).replaceFirst("^#!.*", ""));
    }

    @Override
    public Iterable<JavaFileObject> list(
            Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse) throws IOException {
        if (classes == null || (location != StandardLocation.SOURCE_PATH && location != StandardLocation.CLASS_PATH)) {
            return super.list(location, packageName, kinds, recurse);
        }
        if (location == StandardLocation.CLASS_PATH) {
            classes.context.loader().fullClassPath.stream()
                    .filter(entry -> Files.isDirectory(entry) && !entry.equals(CodeSources.of(Javac.class)))
                    .forEach(folder -> inputs.glob(Glob.under(folder.resolve(packageName.replace('.', '/')), "*.class"))
                            .forEach(inputs::usedBinary));
            return super.list(location, packageName, kinds, recurse);
        }
        inputs.observe(Fact.Kind.OTHER, JavaClasses.PACKAGE_FACT + packageName);
        Map<String, JavaFileObject> sources = new TreeMap<>();
        classes.javaFiles(packageName).forEach((name, file) -> sources.put(name, source(name, file)));
        for (String name : classes.modules(packageName)) {
            if (needsGenerating(classes, name, (Source) sources.get(name))) {
                sources.put(name, new Source(name, Path.of("/generated", name.replace('.', '/') + ".java"), () -> {
                    inputs.observe(Fact.Kind.OTHER, JavaClasses.MODULE_FACT + name);
                    modules.add(classes.built(name));
                    return modules.getLast().javaSource();
                }));
            }
        }
        return sources.values();
    }

    /** Returns whether a module has no class yet, or only one that was generated earlier and may be out of date. */
    private boolean needsGenerating(JavaClasses classes, String module, @Nullable Source source) throws IOException {
        if (source != null) {
            if (!GeneratedClass.wrote(source.file)) {
                return false;
            }
            inputs.read(source.file, Limits.SOURCE_FILE);
            return generatesAfresh(module);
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
        boolean afresh = generatesAfresh(module);
        if (!afresh && classes.context.lookUp(module, null).isEditable()) {
            keptClasses.put(module, compiled.getName());
        }
        return afresh;
    }

    private boolean generatesAfresh(String module) {
        return Boolean.parseBoolean(inputs.observe(Fact.Kind.OTHER, JavaClasses.AFRESH_FACT + module));
    }

    @Override
    public String inferBinaryName(Location location, JavaFileObject file) {
        return file instanceof Source source ? source.className : super.inferBinaryName(location, file);
    }

    @Override
    public boolean isSameFile(FileObject a, FileObject b) {
        return a.toUri().equals(b.toUri());
    }

    @Override
    public boolean contains(Location location, FileObject file) throws IOException {
        return file instanceof Source || super.contains(location, file);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
            Location location, String className, JavaFileObject.Kind kind, FileObject sibling) {
        return new SimpleJavaFileObject(URI.create("memory:/class"), kind) {
            @Override
            public OutputStream openOutputStream() {
                return new ByteArrayOutputStream() {
                    @Override
                    public void close() {
                        output.put(className, toByteArray());
                    }
                };
            }
        };
    }

    private final class Source extends SimpleJavaFileObject {
        final String className;
        final Path file;
        private final Supplier<String> reader;
        private @Nullable String text;

        Source(String className, Path file, Supplier<String> reader) {
            super(file.toUri(), Kind.SOURCE);
            this.className = className;
            this.file = file;
            this.reader = reader;
        }

        // A script may hold a public class of any name.
        @Override
        public boolean isNameCompatible(String simpleName, Kind kind) {
            return kind == Kind.SOURCE && JavaNames.isIdentifier(simpleName);
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            try {
                text = text == null ? reader.get() : text;
            } catch (NativeImportException e) {
                // javac would take it for a fault of its own.
                failure = failure == null ? e : failure;
                text = "";
            }
            return text;
        }
    }
}
