import java.nio.file.Files;

/** Small programs that make one call: through a generated class, a declared one, FFM by hand, and pyximport. */
final class Programs {
    static final String ADD = "int add(int a, int b) { return a + b + %d; }\n";
    static final String MAIN = "public class Main { public static void main(String[] args) throws Throwable { %s } }\n";

    private Programs() {}

    /** The launcher makes its archives in the background, once, and nothing is to be timed beside that. */
    static void awaitArchives() throws Exception {
        adding();
        for (int tries = 0;
                tries == 0 || (tries < 120 && Files.exists(Bench.JAR.resolveSibling("launcher/archive-work")));
                tries++) {
            Bench.run(Bench.LAUNCHER, "run", "generated/Main.java");
            Thread.sleep(1000);
        }
    }

    static void adding() throws Exception {
        write("", ADD.formatted(0), "add(1, 2)", "add(int a, int b)", """
                var add = SymbolLookup.libraryLookup(java.nio.file.Path.of("hand/fast.so"), Arena.global()).findOrThrow("add");
                var type = FunctionDescriptor.of(ValueLayout.JAVA_INT, ValueLayout.JAVA_INT, ValueLayout.JAVA_INT);
                System.out.println((int) Linker.nativeLinker().downcallHandle(add, type).invokeExact(1, 2));
                """);
        Bench.write("pyx/fast.pyx", "def add(int a, int b): return a + b\n");
        Bench.write(
                "pyx/main.py",
                "import pyximport\npyximport.install(build_dir='pyx/build', language_level=3)\nimport fast\nprint(fast.add(1, 2))\n");
    }

    /** Such a call needs guarded pages, and its module the C locale. */
    static void passingAString(String folder) throws Exception {
        write(
                folder,
                "#include <string.h>\nint length(const char *text) { return strlen(text); }\n",
                "length(\"text\")",
                "length(String text)",
                """
                var length = SymbolLookup.libraryLookup(java.nio.file.Path.of("%shand/fast.so"), Arena.global()).findOrThrow("length");
                var type = FunctionDescriptor.of(ValueLayout.JAVA_INT, ValueLayout.ADDRESS);
                try (Arena arena = Arena.ofConfined()) {
                    System.out.println((int) Linker.nativeLinker().downcallHandle(length, type).invokeExact(arena.allocateFrom("text")));
                }
                """.formatted(folder));
    }

    private static void write(String folder, String c, String call, String declaration, String byHand)
            throws Exception {
        String print = "System.out.println(Fast." + call + ");";
        Bench.write(folder + "generated/Fast.c", c);
        Bench.write(folder + "generated/Main.java", MAIN.formatted(print));
        Bench.write(folder + "declared/Fast.c", c);
        Bench.write(
                folder + "declared/Main.java",
                MAIN.formatted("dev.nativeimport.NativeImport.install(); " + print) + "class Fast { static native int "
                        + declaration + "; }");
        Bench.write(folder + "hand/Main.java", "import java.lang.foreign.*;" + MAIN.formatted(byHand));
        Bench.run("gcc", "-O2", "-shared", "-fPIC", folder + "generated/Fast.c", "-o", folder + "hand/fast.so");
        Bench.run(Bench.JAVA + "c", folder + "hand/Main.java");
        Bench.run(Bench.JAVA + "c", "-cp", Bench.JAR, folder + "declared/Main.java");
    }

    static Contender warmPyximport() {
        return new Contender("pyximport", _ -> Bench.run("/usr/bin/python3", "pyx/main.py"));
    }

    static Contender coldPyximport() {
        return new Contender(
                "cold pyximport",
                _ -> Bench.run("rm", "-rf", "pyx/build"),
                warmPyximport().timed());
    }

    /** Returns a number that no earlier edit has used, so that the cache has never seen the result. */
    static long novelty() {
        return System.nanoTime() % 1_000_000_000;
    }
}
