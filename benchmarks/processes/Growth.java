import dev.nativeimport.Importer;
import dev.nativeimport.config.Settings;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The same work with ten times as much of one thing. */
final class Growth {
    private static final String FUNCTION = "int f@(int x) { return x + @; }\n";
    private static final String STRUCT = "struct s@ { int a; double b; }; int f@(struct s@ s) { return s.a + @; }\n";
    private static final String CLASS =
            "class C@ { int n = @; public: int get() const { return n; } void add(int x) { n += x; } };\n";

    /** {@code line} goes into the module for each thing, with its number for {@code @}, and a file with the ending {@code part} beside it. */
    private record Thing(String name, int few, String source, String line, String part) {}

    private static final List<Thing> THINGS = List.of(
            new Thing("functions", 200, "Fast.c", FUNCTION, ""),
            new Thing("types", 200, "Fast.c", STRUCT, ""),
            new Thing("classes", 20, "Fast.cpp", CLASS, ""),
            new Thing("headers", 200, "Fast.c", "#include \"part@.h\"\n", ".h"),
            new Thing("modules", 200, "Fast.c", "", ".c"));

    private Growth() {}

    static void measure() throws Exception {
        for (Thing thing : THINGS) {
            List<Integer> counts = List.of(thing.few, thing.few * 10);
            List<Contender> starts = new ArrayList<>();
            List<Contender> edits = new ArrayList<>();
            List<Contender> builds = new ArrayList<>();
            for (int count : counts) {
                String name = count + " " + thing.name;
                String folder = write(thing, count);
                Contender.Step run = _ -> Bench.run(Bench.LAUNCHER, "run", folder + "/Main.java");
                starts.add(new Contender(name, run));
                edits.add(new Contender(name, _ -> writeMain(folder), run));
                builds.add(building(name, folder));
            }
            race("Warm start, ms", starts);
            for (int count : counts) {
                Files.readAllLines(Bench.WORK.resolve(thing.name + count + ".memory")).stream()
                        .filter(text -> text.startsWith("VmHWM"))
                        .forEach(text -> IO.println("  " + text + " with " + count));
            }
            race("Edit Main.java, then run, ms", edits);
            race("Link, read and generate, ms", builds);
        }
    }

    private static void race(String title, List<Contender> contenders) throws Exception {
        Contender.race(title, 7, Contender.MILLISECONDS, contenders.toArray(Contender[]::new));
    }

    /** In this JVM, with every object cached, so that little of the time is the compiler's. */
    private static Contender building(String name, String folder) {
        return new Contender(name, round -> Bench.write(folder + "/Fast.build.toml", "# " + round), _ -> {
            try (Importer importer = Bench.install(Settings.builder().path(Bench.WORK.resolve(folder)))) {
                importer.build("Fast");
            }
        });
    }

    private static String write(Thing thing, int count) throws Exception {
        String folder = thing.name + count;
        for (int i = 0; i < count && !thing.part.isEmpty(); i++) {
            Bench.write(folder + "/part" + i + thing.part, "int f" + i + "(void);\n");
        }
        IntFunction<String> line = i -> thing.line.replace("@", String.valueOf(i));
        Bench.write(
                folder + "/" + thing.source,
                IntStream.range(0, count).mapToObj(line).collect(Collectors.joining()) + Programs.ADD.formatted(0));
        writeMain(folder);
        return folder;
    }

    private static void writeMain(String folder) throws Exception {
        Bench.write(folder + "/Main.java", """
                void main() throws Exception {
                    Fast.add(1, %d);
                    Files.write(Path.of("%s.memory"), Files.readAllLines(Path.of("/proc/self/status")));
                }
                """.formatted(Programs.novelty(), folder));
    }
}
