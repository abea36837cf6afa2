package dev.nativeimport.javac;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.nativeimport.builder.Build;
import dev.nativeimport.console.Messages;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.files.OwnClasses;
import dev.nativeimport.resolve.Artifact;
import dev.nativeimport.source.JavaNames;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

    private final Map<String, byte[]> output = new LinkedHashMap<>();

    private @Nullable NativeImportException failure;

    Javac() {
        super(requireNonNull(ToolProvider.getSystemJavaCompiler()).getStandardFileManager(null, null, UTF_8));
    }

    static Map<String, byte[]> compile(Artifact module, String source, Path scratch) throws IOException {
        try (Javac javac = new Javac()) {
            return javac.run(
                    javac.new Source(module.name(), module.entry().file(Build.JAVA_SOURCE), () -> source),
                    OwnClasses.classPath(scratch));
        }
    }

    final Map<String, byte[]> run(Source main, List<Path> classPath) throws IOException {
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
                    messages.toString().stripTrailing() + advice(messages.toString()));
        }
        Messages.relay(messages.toString());
        return output;
    }

    /** Returns lines to add to the diagnostics of a run that failed. */
    String advice(String diagnostics) {
        return "";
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
