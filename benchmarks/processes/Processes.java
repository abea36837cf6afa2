import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Times whole processes, builds and reloads. The arguments name the parts to run. */
public final class Processes {
    private Processes() {}

    interface Part {
        void run() throws Exception;
    }

    static void main(String[] arguments) throws Exception {
        Map<String, Part> all = new LinkedHashMap<>();
        all.put("start", Starts::warm);
        all.put("first", Starts::first);
        all.put("java", Edits::java);
        all.put("library", Edits::besideALibrary);
        all.put("edit", Edits::c);
        all.put("reload", Builds::reload);
        all.put("cpp", Builds::cpp);
        all.put("sqlite", Builds::sqlite);
        all.put("isolate", Modes::isolate);
        all.put("profile", Modes::profile);
        all.put("scale", Growth::measure);
        try {
            Programs.awaitArchives();
            for (String name : arguments.length == 0 ? all.keySet() : List.of(arguments)) {
                all.getOrDefault(name, () -> IO.println(name + " is none of " + all.keySet()))
                        .run();
            }
        } finally {
            Bench.run("rm", "-rf", Bench.WORK);
        }
        Runtime.getRuntime().halt(0);
    }
}
