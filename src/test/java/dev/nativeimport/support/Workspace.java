package dev.nativeimport.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.Importer;
import dev.nativeimport.NativeImport;
import dev.nativeimport.NativeModule;
import dev.nativeimport.cache.Sweeper;
import dev.nativeimport.command.Command;
import dev.nativeimport.config.Settings;
import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Platform;
import dev.nativeimport.settings.TomlText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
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
        // On macOS it lies behind a link, and on Windows it may have a short name.
        temp = temp.toRealPath();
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

    /** Copies a project here, without what Maven has built in it. */
    protected void copy(Path project) throws IOException {
        for (Path file : filesUnder(project)) {
            if (!file.startsWith(project.resolve("target"))) {
                write(project.relativize(file).toString(), Files.readAllBytes(file));
            }
        }
    }

    protected Path script(String name, String body) throws IOException {
        Tools.need("unix");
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

    /** Chooses gcc or clang for a C++ module, which needs more to be installed than C does. */
    protected void useCppCompiler(String family) {
        Tools.need(family.equals("gcc") ? "g++" : "clang++");
        useCompiler(family);
    }

    /** Makes both this JVM and the commands use a compiler that logs its arguments, and runs the shell's {@code before} first. */
    protected void countCompiles(String before) throws IOException {
        // On macOS, gcc is a name of clang.
        Tools.need(Platform.isMac() ? "cc" : "gcc");
        Path compiler = Platform.isWindows() && before.isEmpty()
                ? countingProgram()
                : script("../counting-cc", "echo \"$@\" >> '" + temp + "/compiles'\n" + before + "\nexec gcc \"$@\"");
        set("compiler", compiler);
        environment.put("CC", compiler.toString());
    }

    private Path countingProgram() throws IOException {
        Path program = temp.resolve("counting-cc.exe");
        Run build = start("gcc", Transcript.FOLDER.resolve("dev/nativeimport/support/counting-cc.c"), "-o", program);
        if (build.process.onExit().join().exitValue() != 0) {
            throw new IOException(build.toString());
        }
        return program;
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
        String text = messages.toString(UTF_8).replace("\r\n", "\n");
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

    /** Waits for the cache's upkeep, so that the cache can be damaged or deleted. */
    protected void settle() throws InterruptedException {
        Sweeper.finish();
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
        java(statements, _ -> {});
    }

    /** The statements begin on the first line of their file, and can call {@code done}. */
    final void java(String statements, Consumer<Object> done) throws Exception {
        String name = "Script" + SCRIPTS.incrementAndGet();
        write(
                name + ".java",
                """
                import static org.assertj.core.api.Assertions.*;
                import static java.lang.foreign.ValueLayout.*;
                import java.lang.foreign.*;
                import java.nio.file.*;
                import java.util.*;
                import java.util.concurrent.*;
                import java.util.concurrent.atomic.*;
                import java.util.function.*;
                import java.util.stream.*;
                import dev.nativeimport.*;
                import dev.nativeimport.error.*;
                public class %s implements Callable<Void> {
                  public Consumer<Object> done;
                  static void write(String name, String text) throws Exception { Files.writeString(Path.of(%s).resolve(name), text); }
                  static List<String> methods(Class<?> type) { return Stream.of(type.getDeclaredMethods()).map(method -> method.getName()).sorted().toList(); }
                  public Void call() throws Exception { try (Arena arena = Arena.ofShared()) {
                """.replace('\n', ' ').formatted(name, TomlText.of(Folders.slashed(root))) + statements
                        + "\n} return null; } }");
        Object script =
                importer().classLoader().loadClass(name).getConstructor().newInstance();
        script.getClass().getField("done").set(script, done);
        ((Callable<?>) script).call();
    }

    /** Starts a program. The test is skipped if it is one on the search path that is not installed. */
    protected Run start(Object... words) throws IOException {
        if (words[0] instanceof String program && !Folders.slashed(program).contains("/")) {
            Tools.need(program);
        }
        Map<String, String> all = new HashMap<>(Map.of(
                "LOCALAPPDATA",
                temp.toString(),
                "XDG_CACHE_HOME",
                temp.resolve("xdg").toString(),
                "NATIVEIMPORT_CACHE_DIR",
                cache.toString()));
        all.putAll(environment);
        Run run = new Run(Stream.of(words).map(String::valueOf).toList(), root, all, temp);
        runs.add(run);
        return run;
    }

    protected Run jvm(Object... words) throws IOException {
        return start(Stream.concat(
                        Stream.of(
                                Run.JAVA,
                                "-XX:TieredStopAtLevel=1",
                                "-XX:+UseSerialGC",
                                "-XX:-CreateCoredumpOnCrash",
                                "-Dstdout.encoding=UTF-8",
                                "-Dstderr.encoding=UTF-8"),
                        Stream.of(words))
                .toArray());
    }

    /** Starts the packaged command. */
    protected Run cli(Object... words) throws IOException {
        List<Object> all = new ArrayList<>(ClassArchive.options());
        all.addAll(List.of("-jar", Run.JAR));
        all.addAll(Arrays.asList(words));
        return jvm(all.toArray());
    }

    protected static List<Path> filesUnder(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile)
                    .sorted(Comparator.comparing(Folders::slashed))
                    .toList();
        }
    }

    /** Returns the names that {@code inspect Fast} lists as left out, with their reasons. */
    protected Map<String, String> leftOut() throws IOException {
        return Signatures.of(importer(), "Fast").leftOut();
    }

    /** Deletes a file, or a folder with all that it holds. */
    protected static void delete(Path path) throws IOException {
        try (Stream<Path> files = Files.walk(path)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                unlink(file);
            }
        }
    }

    /** Moves at one stroke. Windows refuses while the other file is being read, so this tries again, as editors do. */
    protected static void replace(Path from, Path to) throws Exception {
        for (int tries = 1; ; tries++) {
            try {
                Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
                return;
            } catch (AccessDeniedException e) {
                if (!Platform.isWindows() || tries == 20) {
                    throw e;
                }
                Thread.sleep(20);
            }
        }
    }

    /** Windows deletes no library that is loaded, but lets it be moved. */
    private static void unlink(Path file) throws IOException {
        try {
            Files.delete(file);
        } catch (AccessDeniedException e) {
            if (!Platform.isWindows()) {
                throw e;
            }
            Files.move(file, Files.createTempDirectory("loaded").resolve(file.getFileName()));
        }
    }

    /** What can happen to a file of the cache. */
    protected enum Damage {
        DELETED,
        HALVED,
        ZEROED
    }

    /** Replaces the file, since writing into one that this JVM has mapped would crash the test itself. */
    protected static void damage(Path file, Damage how) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        unlink(file);
        if (how != Damage.DELETED) {
            Files.write(file, how == Damage.HALVED ? Arrays.copyOf(bytes, bytes.length / 2) : new byte[bytes.length]);
        }
    }
}
