import java.nio.file.Files;
import java.nio.file.Path;

/** A file is saved, and the program is started again. */
final class Edits {
    private Edits() {}

    static void java() throws Exception {
        Programs.adding();
        Bench.write("plain/Main.java", Programs.MAIN.formatted("System.out.println(3);"));
        Contender.race(
                "Edit Main.java, then run, ms",
                15,
                Contender.MILLISECONDS,
                new Contender("java, with FFM by hand", _ -> Bench.run(Bench.JAVA, Bench.ACCESS, "hand/Main.java")),
                new Contender("java, with no C", _ -> Bench.run(Bench.JAVA, "plain/Main.java")),
                editing("run", "generated", "System.out.println(Fast.add(1, %d));"));
    }

    static void besideALibrary() throws Exception {
        Programs.adding();
        Bench.write("git/Git.c", Files.readString(Path.of("examples/git/Git.c")));
        Contender.race(
                "Edit Main.java, then run, beside, ms",
                15,
                Contender.MILLISECONDS,
                editing("one function", "generated", "System.out.println(Fast.add(1, %d));"),
                editing("all of libgit2", "git", "System.out.println(Git.git_libgit2_features() + %d);"));
    }

    private static Contender editing(String name, String folder, String statement) {
        return new Contender(
                name,
                _ -> Bench.write(
                        folder + "/Main.java", Programs.MAIN.formatted(statement.formatted(Programs.novelty()))),
                _ -> Bench.run(Bench.LAUNCHER, "run", folder + "/Main.java"));
    }

    static void c() throws Exception {
        Programs.adding();
        Contender.race(
                "Edit the C, then start, ms",
                11,
                Contender.MILLISECONDS,
                Programs.coldPyximport(),
                new Contender(
                        "run, generated class",
                        saving("generated"),
                        _ -> Bench.run(Bench.LAUNCHER, "run", "generated/Main.java")),
                new Contender(
                        "run, declared class",
                        saving("declared"),
                        _ -> Bench.run(Bench.LAUNCHER, "run", "declared/Main.java")),
                new Contender(
                        "install()",
                        saving("declared"),
                        _ -> Bench.run(Bench.JAVA, Bench.ACCESS, "-cp", Bench.JAR + ":declared", "Main")));
    }

    private static Contender.Step saving(String folder) {
        return _ -> Bench.write(folder + "/Fast.c", Programs.ADD.formatted(Programs.novelty()));
    }
}
