package dev.nativeimport.support;

import dev.nativeimport.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One case of a story's file, in the format that docs/testing.md describes. */
public record Transcript(Path file, Map<String, String> values) {
    static final Path FOLDER = Run.CHECKOUT.resolve("src/test/resources");

    private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|[^\\s'\"])+");
    private static final Pattern QUOTED = Pattern.compile("'([^']*)'|\"([^\"]*)\"");
    private static final Pattern VARIABLE = Pattern.compile("@([A-Z]+)@");
    private static final Pattern FILE = Pattern.compile("-- (.+) --");

    /** What a line may begin with, and how many words may follow; -1 is for text that is taken as it stands. */
    enum Verb {
        CASE("case", 1, 99),
        NEEDS("needs", 1, 99),
        COMPILER("compiler", 1, 99),
        COPIES("copies", 1, 1),
        SHARES("shares", 1, 1),
        RESTART("restart", 0, 0),
        LEFT_OUT("left-out", 1, 1),
        SET("set", 2, 2),
        ENV("env", 2, 2),
        CD("cd", 1, 1),
        WRITE("write", 2, 2),
        EDIT("edit", 3, 3),
        MOVE("move", 2, 2),
        REMOVE("remove", 1, 1),
        LS("ls", 1, 1),
        CAT("cat", 1, 1),
        RUN("$", 1, 99),
        START("&", 1, 99),
        TYPE("type", 1, 1),
        AWAIT("await", 1, 1),
        WAIT("wait", 0, 0),
        CALL("call", -1, -1),
        JAVA("java>", -1, -1),
        // The rest say what is expected of the step above them.
        EXITS("exits", 1, 1),
        OUT(">", -1, -1),
        ERR("2>", -1, -1),
        STDOUT("stdout", 2, 99),
        STDERR("stderr", 2, 99),
        RESULT("==>", -1, -1);

        final String word;
        private final int least;
        private final int most;

        Verb(String word, int least, int most) {
            this.word = word;
            this.least = least;
            this.most = most;
        }

        private boolean mayFollow(Verb step) {
            return switch (step) {
                case RUN, WAIT -> this != RESULT;
                case LS, CAT, LEFT_OUT -> this == OUT || this == STDOUT;
                case CALL, JAVA -> this == RESULT || this == ERR || this == STDERR;
                default -> false;
            };
        }
    }

    record Line(int number, Verb verb, String text, List<Line> expectations) {
        List<String> words() {
            return Transcript.words(text);
        }

        boolean checksSomething() {
            return verb == Verb.AWAIT || expectations.stream().anyMatch(line -> !line.text.equals("..."));
        }

        List<Line> expectations(Verb kind) {
            return expectations.stream().filter(line -> line.verb == kind).toList();
        }
    }

    record Script(List<Line> steps, Map<String, String> files) {}

    /** Returns each case of each story in and under a folder, once for each of its compilers. */
    static List<Transcript> under(Path folder) throws IOException {
        List<Transcript> all = new ArrayList<>();
        for (Path file : Workspace.filesUnder(folder)) {
            if (!file.toString().endsWith(".story")) {
                continue;
            }
            List<List<String>> cases = head(file, Verb.CASE);
            List<String> compilers =
                    head(file, Verb.COMPILER).stream().flatMap(List::stream).toList();
            for (List<String> pairs : cases.isEmpty() ? List.of(List.<String>of()) : cases) {
                for (int i = 0; i < Math.max(1, compilers.size()); i++) {
                    Map<String, String> values = new LinkedHashMap<>();
                    pairs.stream()
                            .map(pair -> pair.split("=", 2))
                            .forEach(pair -> values.put(pair[0], pair[pair.length - 1]));
                    if (compilers.size() > 1) {
                        values.put("COMPILER", compilers.get(i));
                    }
                    all.add(new Transcript(file, values));
                }
            }
        }
        return all;
    }

    private static List<List<String>> head(Path file, Verb verb) throws IOException {
        return Files.readAllLines(file).stream()
                .takeWhile(FILE.asMatchPredicate().negate())
                .filter(line -> line.startsWith(verb.word + " "))
                .map(line -> words(line.substring(verb.word.length())))
                .toList();
    }

    /** Such a story is an integration test, which runs once the jar is made. */
    boolean needsTheJar() throws IOException {
        return Pattern.compile("(?m)^[$&] (nativeimport|java)|@JAR@")
                .matcher(Files.readString(file))
                .find();
    }

    /** Returns the class that plays this story. */
    String player() throws IOException {
        return Folders.slashed(FOLDER.relativize(file.getParent())).replace('/', '.')
                + (needsTheJar() ? ".StoriesIT" : ".StoriesTest");
    }

    /** Reads the whole file before anything runs, so that a skip hides no mistake in it. */
    Script read(Map<String, String> places) throws IOException {
        Map<String, String> variables = new HashMap<>(places);
        values.forEach((name, value) -> variables.put(
                name,
                VARIABLE.matcher(value)
                        .replaceAll(place ->
                                Matcher.quoteReplacement(places.getOrDefault(place.group(1), place.group())))));
        List<String> lines = new ArrayList<>();
        for (String line : Files.readAllLines(file)) {
            lines.add(VARIABLE.matcher(line).replaceAll(name -> {
                require(variables.containsKey(name.group(1)), lines.size() + 1, "unknown variable " + name.group());
                return Matcher.quoteReplacement(variables.get(name.group(1)));
            }));
        }
        require(!lines.isEmpty() && lines.getFirst().startsWith("# "), 1, "a story begins with a comment");
        Script script = new Script(new ArrayList<>(), new LinkedHashMap<>());
        String name = null;
        for (int next = 0; next < lines.size(); ) {
            String text = lines.get(next++);
            int number = next;
            Matcher marker = FILE.matcher(text);
            if (marker.matches()) {
                name = marker.group(1);
                require(script.files.put(name, "") == null, number, name + " is given twice");
            } else if (name != null) {
                script.files.merge(name, text + "\n", String::concat);
            } else if (!text.isBlank() && !text.startsWith("#")) {
                while (next < lines.size() && lines.get(next).startsWith(" ")) {
                    text += "\n" + lines.get(next++);
                }
                add(script.steps, number, text);
            }
        }
        require(script.steps.stream().anyMatch(Line::checksSomething), 1, "the story checks nothing");
        for (Line step : script.steps) {
            for (Line line : step.expectations) {
                require(
                        step.expectations(line.verb).stream().anyMatch(other -> !other.text.equals("...")),
                        line.number,
                        "... alone matches anything");
            }
        }
        return script;
    }

    private void add(List<Line> steps, int number, String whole) {
        String[] parts = whole.split(" ", 2);
        String text = parts.length > 1 ? parts[1] : "";
        Verb verb = Stream.of(Verb.values())
                .filter(known -> known.word.equals(parts[0]))
                .findFirst()
                .orElseThrow(() -> failure(number, "unknown directive " + parts[0], null));
        if (verb.least >= 0) {
            int count = words(text).size();
            require(WORD.matcher(text).replaceAll("").isBlank(), number, "a quote is not closed");
            require(count >= verb.least && count <= verb.most, number, verb.word + " cannot take " + count + " words");
        }
        if (verb == Verb.STDOUT || verb == Verb.STDERR) {
            require(words(text).getFirst().matches("has|once|lacks"), number, "expected has, once or lacks");
            require(!words(text).contains(""), number, "an empty text checks nothing");
        }
        if (verb.compareTo(Verb.EXITS) >= 0) {
            require(!steps.isEmpty() && verb.mayFollow(steps.getLast().verb), number, "no step above gives that");
            steps.getLast().expectations.add(new Line(number, verb, text, List.of()));
        } else if (verb == Verb.CALL || verb == Verb.JAVA) {
            String[] sides = text.split("\\s+==> ", 2);
            steps.add(new Line(number, verb, sides[0], new ArrayList<>()));
            if (sides.length > 1) {
                add(steps, number, "==> " + sides[1].replaceAll("\n +", " "));
            }
        } else {
            steps.add(new Line(number, verb, text, new ArrayList<>()));
        }
    }

    /** Splits at spaces. Quotes of either kind join, and within them {@code \n} and {@code \t} are as in Java. */
    private static List<String> words(String text) {
        return WORD.matcher(text)
                .results()
                .map(word -> QUOTED.matcher(word.group())
                        .replaceAll(quoted -> Matcher.quoteReplacement(quoted.group(quoted.group(1) == null ? 2 : 1)
                                .replace("\\n", "\n")
                                .replace("\\t", "\t"))))
                .toList();
    }

    private void require(boolean holds, int line, String fault) {
        if (!holds) {
            throw failure(line, fault, null);
        }
    }

    AssertionError failure(int line, String fault, Throwable cause) {
        return new AssertionError(file + ":" + line + ": " + (values.isEmpty() ? "" : values + " ") + fault, cause);
    }

    @Override
    public String toString() {
        return file.getFileName() + (values.isEmpty() ? "" : " " + values);
    }
}
