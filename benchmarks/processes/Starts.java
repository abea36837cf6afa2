import java.util.ArrayList;
import java.util.List;

/** Starts with all in the cache, and with nothing there. */
final class Starts {
    private Starts() {}

    static void warm() throws Exception {
        Programs.adding();
        race("Warm start, ms", "", Programs.warmPyximport());
        Programs.passingAString("text/");
        race("Warm start with a string, ms", "text/");
    }

    private static void race(String title, String folder, Contender... peers) throws Exception {
        List<Contender> all = new ArrayList<>(List.of(
                new Contender(
                        "hand-written FFM", _ -> Bench.run(Bench.JAVA, Bench.ACCESS, "-cp", folder + "hand", "Main")),
                new Contender("run", _ -> Bench.run(Bench.LAUNCHER, "run", folder + "generated/Main.java")),
                new Contender(
                        "install()",
                        _ -> Bench.run(
                                Bench.JAVA, Bench.ACCESS, "-cp", Bench.JAR + ":" + folder + "declared", "Main"))));
        all.addAll(List.of(peers));
        Contender.race(title, 31, Contender.MILLISECONDS, all.toArray(Contender[]::new));
    }

    static void first() throws Exception {
        Programs.adding();
        Contender.race(
                "First run on an empty cache, ms",
                11,
                Contender.MILLISECONDS,
                Programs.coldPyximport(),
                new Contender(
                        "run",
                        _ -> Bench.run("rm", "-rf", "cache"),
                        _ -> Bench.run(Bench.LAUNCHER, "run", "generated/Main.java")));
    }
}
