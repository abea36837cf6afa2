package dev.nativeimport.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.Importer;
import dev.nativeimport.NativeImport;
import dev.nativeimport.NativeModule;
import dev.nativeimport.cache.Sweeper;
import dev.nativeimport.command.Command;
import dev.nativeimport.config.Settings;
import dev.nativeimport.settings.TomlText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A user's folder with a cache beside it. Tests extend this, and read as what the user does there. */
public abstract class Workspace {
    private static final AtomicInteger SCRIPTS = new AtomicInteger();

    @TempDir
    protected Path temp;

    protected Path root;
    protected Path cache;
    protected final Map<String, String> environment = new HashMap<>();
    private final Map<String, Object> settings = new LinkedHashMap<>();
    private final List<Run> runs = new ArrayList<>();
    private final ByteArrayOutputStream messages = new ByteArrayOutputStream();
    private PrintStream standardError;
    private Importer importer;

    @BeforeEach
    protected final void enter() throws IOException {
        root = Files.createDirectory(temp.resolve("project"));
        cache = temp.resolve("cache");
        standardError = System.err;
        System.setErr(new PrintStream(messages, true, UTF_8));
    }

    @AfterEach
    protected final void leave() throws InterruptedException {
        System.setErr(standardError);
        restart();
        runs.forEach(run -> Command.killTree(run.process));
        Sweeper.finish();
    }

    protected Path write(String name, String text) throws IOException {
        return write(name, text.getBytes(UTF_8));
    }

    protected Path write(String name, byte[] bytes) throws IOException {
        Path file = root.resolve(name).normalize();
        Files.createDirectories(file.getParent());
        return Files.write(file, bytes);
    }

    protected Path script(String name, String body) throws IOException {
        return Files.setPosixFilePermissions(
                write(name, "#!/bin/sh\n" + body + "\n"), PosixFilePermissions.fromString("rwx------"));
    }

    protected void set(String key, Object value) {
        restart();
        settings.put(key, value);
    }

    protected void useCompiler(String compiler) {
        Tools.need(compiler);
        set("compiler", compiler);
    }

    /** Makes both this JVM and the commands use a gcc that logs its arguments, and runs {@code before} first. */
    protected void countCompiles(String before) throws IOException {
        Path compiler =
                script("../counting-cc", "echo \"$@\" >> '" + temp + "/compiles'\n" + before + "\nexec gcc \"$@\"");
        set("compiler", compiler);
        environment.put("CC", compiler.toString());
    }

    /** Returns the compiler's runs since the last call. */
    protected List<String> compilerRuns() throws IOException {
        Path log = temp.resolve("compiles");
        List<String> lines = Files.exists(log) ? Files.readAllLines(log) : List.of();
        Files.deleteIfExists(log);
        return lines;
    }

    protected long compiles() throws IOException {
        return compilerRuns().stream().filter(line -> line.contains(" -c ")).count();
    }

    /** Returns what this JVM has written to standard error since the last call. */
    protected String messages() {
        String text = messages.toString(UTF_8);
        messages.reset();
        return text;
    }

    protected Importer importer() {
        if (importer == null) {
            Settings.Builder builder =
                    Settings.builder().path(root).cacheDir(cache).set("compile_java", true);
            settings.forEach(builder::set);
            importer = NativeImport.install(builder.build());
        }
        return importer;
    }

    /** Closes the importer, so that the next use looks at the files as a new run would. */
    protected void restart() {
        if (importer != null) {
            importer.close();
            importer = null;
        }
    }

    protected NativeModule load(String name) {
        return importer().load(name);
    }

    /** Returns {@code Fast.f()} as a new run sees it. */
    protected Object f() {
        restart();
        return load("Fast").call("f");
    }

    /** Compiles statements with the generated classes in sight, and runs them in this JVM. */
    protected void java(String statements) throws Exception {
        String name = "Script" + SCRIPTS.incrementAndGet();
        write(name + ".java", """
                import static org.assertj.core.api.Assertions.*;
                import static java.lang.foreign.ValueLayout.*;
                import dev.nativeimport.*;
                import dev.nativeimport.error.*;
                import java.lang.foreign.*;
                import java.nio.file.*;
                import java.util.*;
                import java.util.concurrent.*;
                import java.util.concurrent.atomic.*;
                public class %s implements Callable<Void> {
                  static void write(String name, String text) throws Exception { Files.writeString(Path.of(%s).resolve(name), text); }
                  public Void call() throws Exception { try (Arena arena = Arena.ofShared()) {
                %s
                  } return null; }
                }
                """.formatted(name, TomlText.of(root), statements));
        ((Callable<?>) importer().classLoader().loadClass(name).getConstructor().newInstance()).call();
    }

    protected Run start(Object... words) throws IOException {
        Map<String, String> all = new HashMap<>(
                Map.of("XDG_CACHE_HOME", temp.resolve("xdg").toString(), "NATIVEIMPORT_CACHE_DIR", cache.toString()));
        all.putAll(environment);
        Run run = new Run(Stream.of(words).map(String::valueOf).toList(), root, all, temp);
        runs.add(run);
        return run;
    }

    protected Run jvm(Object... words) throws IOException {
        return start(Stream.concat(
                        Stream.of(
                                Run.JAVA, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-CreateCoredumpOnCrash"),
                        Stream.of(words))
                .toArray());
    }

    /** Starts the packaged command. */
    protected Run cli(Object... words) throws IOException {
        return jvm(Stream.concat(Stream.of("-jar", Run.JAR), Stream.of(words)).toArray());
    }

    /** Compiles Java sources against the packaged jar into {@code classes}, and returns a class path for them. */
    protected String javac(String... files) {
        Stream<String> sources = Stream.of(files).map(file -> root.resolve(file).toString());
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                Stream.concat(
                                                Stream.of(
                                                        "-cp",
                                                        Run.JAR.toString(),
                                                        "-d",
                                                        root.resolve("classes").toString()),
                                                sources)
                                        .toArray(String[]::new)))
                .as(this::messages)
                .isZero();
        return Run.JAR + ":" + root.resolve("classes");
    }

    protected static List<Path> filesUnder(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
