package dev.nativeimport.javac;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.nativeimport.console.Messages;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.files.OwnClasses;
import dev.nativeimport.source.JavaNames;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/** Runs the JDK's compiler in memory. */
class Javac extends ForwardingJavaFileManager<StandardJavaFileManager> {
    private static final List<String> OPTIONS =
            List.of("-g", "-parameters", "-proc:none", "-Xprefer:source", "-XDstringConcat=inline");

    /** Has the classes that came of each source, by the name of that source's class. */
    private final Map<String, Map<String, byte[]>> output = new LinkedHashMap<>();

    private @Nullable NativeImportException failure;

    private final @Nullable OwnJar own = OwnJar.open();

    Javac() throws IOException {
        super(requireNonNull(ToolProvider.getSystemJavaCompiler()).getStandardFileManager(null, null, UTF_8));
    }

    /** Compiles a module's generated source. */
    static Map<String, byte[]> compile(String module, String source, Path scratch) throws IOException {
        try (Javac javac = new Javac()) {
            return requireNonNull(javac.run(javac.generated(module, () -> source), OwnClasses.classPath(scratch))
                    .get(module));
        }
    }

    final Source generated(String module, Supplier<String> reader) {
        return new Source(module, Path.of("/generated", module.replace('.', '/') + ".java"), reader);
    }

    /** Returns the classes of each source that was read, by {@link Source#className}. */
    final Map<String, Map<String, byte[]>> run(Source main, List<Path> classPath) throws IOException {
        fileManager.setLocationFromPaths(
                StandardLocation.CLASS_PATH,
                classPath.stream()
                        .filter(entry -> own == null || !entry.equals(own.path))
                        .toList());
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
        if (isVoid()) {
            return Map.of();
        }
        if (!succeeded) {
            throw new BuildException(
                    "cannot compile " + main.file.getFileName() + ":",
                    List.of("javac", main.file.toString()),
                    messages.toString().stripTrailing() + advice(messages.toString()));
        }
        Messages.relay(messages.toString());
        return output;
    }

    /** Returns whether the run was shown something that turned out to be untrue, so that nothing of it counts. */
    boolean isVoid() {
        return false;
    }

    /** Runs our code for javac, which would take an exception for a fault of its own. */
    final <T> T guarded(Supplier<T> work, T otherwise) {
        try {
            return work.get();
        } catch (NativeImportException e) {
            failure = failure == null ? e : failure;
            return otherwise;
        }
    }

    /** Returns lines to add to the diagnostics of a run that failed. */
    String advice(String diagnostics) {
        return "";
    }

    @Override
    public Iterable<JavaFileObject> list(
            Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse) throws IOException {
        Iterable<JavaFileObject> others = super.list(location, packageName, kinds, recurse);
        if (location != StandardLocation.CLASS_PATH || !(own instanceof OwnJar jar)) {
            return others;
        }
        List<JavaFileObject> files = new ArrayList<>();
        jar.classesIn(packageName).forEach(name -> files.add(new ClassFile(name, () -> jar.read(name))));
        others.forEach(files::add);
        return files;
    }

    @Override
    public void close() throws IOException {
        try (OwnJar _ = own) {
            super.close();
        }
    }

    @Override
    public String inferBinaryName(Location location, JavaFileObject file) {
        return file instanceof Source source
                ? source.className
                : file instanceof ClassFile compiled ? compiled.className : super.inferBinaryName(location, file);
    }

    @Override
    public boolean isSameFile(FileObject a, FileObject b) {
        return a.toUri().equals(b.toUri()) && a.getName().equals(b.getName());
    }

    @Override
    public boolean contains(Location location, FileObject file) throws IOException {
        return file instanceof Source || file instanceof ClassFile || super.contains(location, file);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
            Location location, String className, JavaFileObject.Kind kind, FileObject sibling) {
        Map<String, byte[]> classes = output.computeIfAbsent(((Source) sibling).className, _ -> new LinkedHashMap<>());
        return new SimpleJavaFileObject(URI.create("memory:/class"), kind) {
            @Override
            public OutputStream openOutputStream() {
                return new ByteArrayOutputStream() {
                    @Override
                    public void close() {
                        classes.put(className, toByteArray());
                    }
                };
            }
        };
    }

    final class Source extends SimpleJavaFileObject {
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

        // That of a URI would begin with a slash on Windows.
        @Override
        public String getName() {
            return file.toString();
        }

        // A script may hold a public class of any name.
        @Override
        public boolean isNameCompatible(String simpleName, Kind kind) {
            return kind == Kind.SOURCE && JavaNames.isIdentifier(simpleName);
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            text = text == null ? guarded(reader, "") : text;
            return text;
        }
    }
}
