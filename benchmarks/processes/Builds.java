import dev.nativeimport.Importer;
import dev.nativeimport.NativeModule;
import dev.nativeimport.config.Settings;
import java.nio.file.Files;
import java.util.List;

/** What a build adds to the compiler's own time. */
final class Builds {
    private Builds() {}

    static void reload() throws Exception {
        Contender.Step edit = _ -> Bench.write(
                "reload/Fast.c", "#include <math.h>\n#define N 1\n" + Programs.ADD.formatted(Programs.novelty()));
        edit.run(0);
        try (Importer importer = Bench.install(Settings.builder().path(Bench.WORK.resolve("reload")))) {
            NativeModule module = importer.load("Fast");
            Contender.race(
                    "Reload after an edit, ms",
                    41,
                    Contender.MILLISECONDS,
                    bare("gcc", "reload/Fast.c"),
                    new Contender("reload()", edit, _ -> module.reload()));
        }
    }

    private static Contender bare(String compiler, String file) {
        return new Contender(
                compiler + " -O2 -shared", _ -> Bench.run(compiler, "-O2", "-shared", "-fPIC", file, "-o", "bare.so"));
    }

    static void cpp() throws Exception {
        for (String source : List.of(
                Programs.ADD,
                "#include <string>\nstd::string twice(const std::string &s) { return s + s + char(%d); }")) {
            Bench.write("cpp/Fast.cpp", source.formatted(0));
            Contender.race(
                    "Cold build of C++ with " + (source.equals(Programs.ADD) ? "no header" : "<string>") + ", ms",
                    11,
                    Contender.MILLISECONDS,
                    bare("g++", "cpp/Fast.cpp"),
                    new Contender("build()", _ -> Bench.run(Bench.LAUNCHER, "clean", "--path", "cpp", "Fast"), _ -> {
                        try (Importer importer =
                                Bench.install(Settings.builder().path(Bench.WORK.resolve("cpp")))) {
                            importer.build("Fast");
                        }
                    }));
        }
    }

    /** One cold run, with a wrapper that times gcc. Only its compiling and linking count as the compiler's time. */
    static void sqlite() throws Exception {
        Bench.write("crate/src/lib.rs", "");
        Bench.write("crate/Cargo.toml", """
                [package]
                name = "fetch"
                version = "0.0.0"
                [dependencies]
                libsqlite3-sys = { version = "=0.30.1", default-features = false }
                """);
        Bench.run("cargo", "vendor", "--manifest-path", "crate/Cargo.toml", "crate/vendor");
        Bench.write("sqlite/Main.java", Programs.MAIN.formatted("System.out.println(Sqlite.sqlite3_libversion());"));
        Files.copy(
                Bench.WORK.resolve("crate/vendor/libsqlite3-sys/sqlite3/sqlite3.c"),
                Bench.WORK.resolve("sqlite/Sqlite.c"));
        Bench.write("timed-gcc", """
                #!/usr/bin/env bash
                start=${EPOCHREALTIME/[.,]/}
                gcc "$@" || exit
                [[ " $* " =~ " "(-c|-shared)" " ]] && echo $((${EPOCHREALTIME/[.,]/} - start)) >>"$0.log"
                exit 0
                """);
        Bench.run("chmod", "+x", "timed-gcc");
        long start = System.nanoTime();
        Bench.run("env", "CC=" + Bench.WORK.resolve("timed-gcc"), Bench.LAUNCHER, "run", "sqlite/Main.java");
        double all = (System.nanoTime() - start) / 1e9;
        double compiler = Files.readAllLines(Bench.WORK.resolve("timed-gcc.log")).stream()
                .mapToDouble(microseconds -> Long.parseLong(microseconds) / 1e6)
                .sum();
        IO.println("First run with the SQLite amalgamation, s%n  the compiler %.1f%n  all else     %.1f  x%.2f"
                .formatted(compiler, all - compiler, (all - compiler) / compiler));
    }
}
