package dev.nativeimport.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.host.Host;
import dev.nativeimport.host.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Assumptions;

/** Tools that some tests need. Without one a test is skipped, except under CI, where that is a failure. */
public final class Tools {
    private static final String PROBE = Run.CHECKOUT
            .resolve("src/test/resources/dev/nativeimport/support/probe.c")
            .toString();
    private static final String PYTHON = "/usr/bin/python3";
    private static final Map<String, Boolean> PRESENT = new ConcurrentHashMap<>();

    private Tools() {}

    /** Each need is a program, a file, a compiler with flags, or one of the words that docs/testing.md lists. */
    public static void need(String... needs) {
        for (String need : needs) {
            List<String> words = List.of(need.split(" ", -1));
            switch (need) {
                case "x86-64" -> need(Platform.arch().equals("x86_64"), "the processor is not x86-64");
                // No tool can be installed in place of a system, so these skip under CI too.
                case "linux", "windows", "macos" ->
                    Assumptions.assumeTrue(Platform.os().equals(need), "this is not " + need);
                case "two-cores" ->
                    Assumptions.assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "there is one core");
                case "unix" -> Assumptions.assumeFalse(Platform.isWindows(), "this is no Unix");
                case "rustc" -> {
                    need("linux");
                    need(Host.CURRENT.which(need, System.getenv("PATH")) != null, "rustc is not installed");
                }
                case "gcc", "g++" -> {
                    need(Host.CURRENT.which(need, System.getenv("PATH")) != null, need + " is not installed");
                    need(PRESENT.computeIfAbsent(need, _ -> links(words)), need + " cannot link a program");
                    // On macOS that is a name of clang.
                    need(!Platform.isMac(), need + " is not GNU's");
                }
                case "cython" -> {
                    need("linux", "cython3", PYTHON + "-config");
                    need(
                            PRESENT.computeIfAbsent(need, _ -> embedsPython()),
                            "cc cannot link with Python.h and libpython");
                }
                case "numpy" -> {
                    need("cython");
                    need(
                            output(List.of(pythonOfCython(), "-c", "import numpy")) != null,
                            "Cython's Python lacks NumPy");
                }
                case "pyximport" -> {
                    need("cython", "/usr/bin/cython3");
                    need(
                            output(List.of(PYTHON, "-c", "import pyximport, distutils.core")) != null,
                            PYTHON + " lacks pyximport or distutils");
                }
                default -> {
                    String name = words.getFirst();
                    if (name.startsWith("/")) {
                        need(name.endsWith("/rustc") ? "linux" : "unix");
                    }
                    need(
                            name.startsWith("/")
                                    ? Files.exists(Path.of(name))
                                    : Host.CURRENT.which(name, System.getenv("PATH")) != null,
                            name + " is not installed");
                    if (name.matches("(.*-)?(cc|gcc|clang|(c|g|clang)\\+\\+)(-\\d+)?")) {
                        need(PRESENT.computeIfAbsent(need, _ -> links(words)), need + " cannot link a program");
                        need(
                                !Platform.isWindows()
                                        || !String.valueOf(output(List.of(name, "-dumpmachine")))
                                                .contains("msvc"),
                                name + " builds as Visual Studio does");
                    } else if (name.equals("pkg-config")
                            && String.valueOf(Host.CURRENT.which(name, System.getenv("PATH")))
                                    .endsWith(".bat")) {
                        need(false, "pkg-config is only Perl's likeness of it");
                    } else if (words.size() > 1) {
                        need(output(words) != null, need + " fails");
                    }
                }
            }
        }
    }

    public static void need(boolean present, String reason) {
        assertThat(present || System.getenv("CI") == null).as(reason).isTrue();
        Assumptions.assumeTrue(present, reason);
    }

    /** Returns a JDK from 17 to 24 that lies beside this one. */
    public static Path olderJdk() {
        Optional<Path> older = Folders.list(Run.JDK.getParent()).stream()
                .filter(jdk -> Files.isRegularFile(jdk.resolve("release")) && Files.exists(jdk.resolve("lib/ct.sym")))
                .filter(jdk -> TextFile.read(jdk.resolve("release"), Limits.SOURCE_FILE)
                        .matches("(?s).*JAVA_VERSION=\"(1[7-9]|2[0-4])\\b.*"))
                .findFirst();
        need(older.isPresent(), "no JDK from 17 to 24 lies beside " + Run.JDK);
        return older.orElseThrow();
    }

    public static boolean hasCython3() {
        return output(List.of(pythonOfCython(), "-c", "import Cython; assert not Cython.__version__.startswith('0')"))
                != null;
    }

    /** A virtual environment on the search path has both a {@code cython} and its Python. */
    private static String pythonOfCython() {
        return Host.CURRENT.which("cython", System.getenv("PATH")) instanceof Path cython
                ? cython.resolveSibling("python3").toString()
                : PYTHON;
    }

    private static boolean embedsPython() {
        String flags = output(List.of(PYTHON + "-config", "--embed", "--includes", "--ldflags"));
        return flags != null
                && links(List.of(("cc -include Python.h " + flags).strip().split("\\s+", -1)));
    }

    /** A compiler can be installed without the headers, the runtime or the linker that a flag asks for. */
    private static boolean links(List<String> compilerAndFlags) {
        List<String> command = new ArrayList<>(compilerAndFlags);
        command.addAll(1, List.of(command.getFirst().contains("++") ? "-xc++" : "-xc", PROBE, "-o", "probe"));
        return output(command) != null;
    }

    /** Runs a command in a folder of its own, and returns its output, or null if it fails. */
    private static String output(List<String> command) {
        try {
            Path folder = Files.createTempDirectory("probe");
            try {
                Run run = new Run(command, folder, Map.of(), folder);
                return run.status() == 0 ? run.out() : null;
            } finally {
                // On Windows a process may hold its folder for a moment after its end.
                if (!Platform.isWindows()) {
                    Workspace.delete(folder);
                }
            }
        } catch (Exception e) {
            throw new AssertionError("cannot try " + command, e);
        }
    }

    /** Returns the number in a system property, by which a long run of a test is asked for. */
    public static int rounds(String property, int usual) {
        return Integer.getInteger(property, usual);
    }

    /** Returns whether the output of {@code rustc -V} is that of one that cannot pass an over-aligned struct as C does. */
    public static boolean rustcMisalignsArguments(String version) {
        return Integer.parseInt(version.split("\\.", -1)[1]) < 73;
    }
}
