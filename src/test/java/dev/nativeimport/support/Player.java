package dev.nativeimport.support;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Host;
import dev.nativeimport.host.Platform;
import dev.nativeimport.support.Transcript.Line;
import dev.nativeimport.support.Transcript.Verb;
import dev.nativeimport.targets.Target;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.opentest4j.TestAbortedException;

/** Does in a workspace what a transcript says. */
final class Player {
    private static final Pattern CALL = Pattern.compile("(.+)\\.(\\w+)\\((\\d*)\\)");

    private final Workspace workspace;
    private final Transcript story;
    private final Path shared;
    private final Set<String> programs = new HashSet<>();
    private List<Line> steps;
    private int next;
    private Run background;

    /** Stories that share modules keep them, and their builds, in {@code shared}. */
    Player(Workspace workspace, Transcript story, Path shared) {
        this.workspace = workspace;
        this.story = story;
        this.shared = shared;
    }

    void play() throws IOException {
        Transcript.Script script = story.read(Map.of(
                "ROOT",
                Folders.slashed(workspace.root),
                "TEMP",
                Folders.slashed(workspace.temp),
                "JAR",
                Folders.slashed(Run.JAR),
                "JAVA",
                Folders.slashed(Run.JAVA),
                "CHECKOUT",
                Folders.slashed(Run.CHECKOUT),
                "SEP",
                File.pathSeparator,
                "PLATFORM",
                Host.CURRENT.platform(),
                "LIBFAST",
                Target.ofHost().sharedLibrary("Fast"),
                "LIBZ",
                Target.ofHost().sharedLibrary("Z"),
                "SHELL",
                Platform.isWindows() ? "'cmd', '/c'" : "'sh', '-c'"));
        for (Map.Entry<String, String> file : script.files().entrySet()) {
            Path written = workspace.write(file.getKey(), file.getValue());
            if (file.getValue().startsWith("#!/")) {
                Tools.need("unix");
                assertThat(written.toFile().setExecutable(true)).isTrue();
            }
        }
        steps = script.steps();
        try {
            while (next < steps.size()) {
                if (steps.get(next).verb() == Verb.JAVA) {
                    session();
                } else {
                    advance(null);
                }
            }
        } catch (TestAbortedException skipped) {
            throw skipped;
        } catch (Exception | AssertionError | LinkageError e) {
            throw e instanceof AssertionError placed
                            && String.valueOf(e.getMessage()).startsWith(story.file() + ":")
                    ? placed
                    : story.failure(steps.get(Math.min(next, steps.size() - 1)).number(), e.toString(), e);
        }
    }

    /**
     * Compiles the Java lines up to the next new run as one method, each on the line that it has in the story. The
     * method calls back after each step, and so drives the steps between them too.
     */
    private void session() throws Exception {
        StringBuilder code = new StringBuilder();
        for (Line step : steps.subList(next, steps.size())) {
            if (Set.of(Verb.SET, Verb.COMPILER, Verb.RESTART, Verb.CALL).contains(step.verb())) {
                break;
            }
            code.repeat(
                    '\n',
                    step.number()
                            - 1
                            - (int) code.chars().filter(c -> c == '\n').count());
            List<Line> results = step.expectations(Verb.RESULT);
            if (results.isEmpty()) {
                code.append(step.verb() == Verb.JAVA ? step.text() : "").append(" done.accept(null);");
            } else {
                // What is expected to throw may be void.
                boolean statement = results.getFirst().text().startsWith("throws ");
                code.append("{ Object $ = null; try { %s%s; } catch (Throwable $$) { $ = $$; } done.accept($); }"
                        .formatted(statement ? "" : "$ = ", step.text()));
            }
        }
        workspace.java(code.toString(), this::advance);
    }

    /** Does the next step, unless it is Java that has just given {@code result}, and checks it. */
    private void advance(Object result) {
        Line step = steps.get(next);
        try {
            Outcome outcome = switch (step.verb()) {
                case JAVA -> new Outcome(0, "", workspace.messages().strip(), result);
                case CALL -> call(step.text());
                default -> perform(step.verb(), step.words());
            };
            outcome.check(step, story);
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw story.failure(step.number(), e.toString(), e);
        }
        next++;
    }

    private Outcome call(String text) {
        Matcher call = CALL.matcher(text);
        assertThat(call.matches())
                .as("a call is Module.function(), with one whole number at most")
                .isTrue();
        Object[] arguments = call.group(3).isEmpty() ? new Object[0] : new Object[] {Integer.valueOf(call.group(3))};
        workspace.restart();
        Object result;
        try {
            result = workspace.load(call.group(1)).call(call.group(2), arguments);
        } catch (RuntimeException e) {
            result = e;
        }
        return new Outcome(0, "", workspace.messages().strip(), result);
    }

    private Outcome perform(Verb verb, List<String> words) throws Exception {
        String first = words.isEmpty() ? "" : words.getFirst();
        String out = "";
        switch (verb) {
            case CASE -> assertThat(words).allMatch(word -> word.matches("(?s)[A-Z]+=.*"), "NAME=value");
            case NEEDS ->
                words.forEach(need -> {
                    Tools.need(need);
                    programs.add(need.split(" ", -1)[0]);
                });
            case COMPILER -> workspace.useCompiler(story.values().getOrDefault("COMPILER", first));
            case COPIES -> workspace.copy(story.file().resolveSibling(first));
            case SHARES -> share(first);
            case RESTART -> workspace.restart();
            case LEFT_OUT ->
                out = Signatures.of(workspace.importer(), first).leftOut().entrySet().stream()
                        .map(name -> "[" + name.getKey() + "] " + name.getValue() + "\n")
                        .collect(joining());
            case SET -> workspace.set(first, words.get(1));
            case ENV -> workspace.environment.put(first, words.get(1));
            case CD -> workspace.root = path(first).toRealPath();
            case WRITE -> workspace.write(first, words.get(1));
            case EDIT -> {
                String text = Files.readString(path(first));
                assertThat(text).contains(words.get(1));
                workspace.write(first, text.replace(words.get(1), words.get(2)));
            }
            case MOVE -> Workspace.replace(path(first), path(words.get(1)));
            case REMOVE -> Workspace.delete(path(first));
            case LS ->
                out = Workspace.filesUnder(path(first)).stream()
                        .map(file -> Folders.slashed(path(first).relativize(file)))
                        .filter(name -> !name.matches("Script\\d+\\.java"))
                        .collect(joining("\n"));
            case CAT ->
                out = Files.readString(path(first)).replace("\r\n", "\n").strip();
            case START -> background = start(words);
            case TYPE -> background.type(first);
            case AWAIT -> background.await(first);
            case RUN, WAIT -> {
                Run run = verb == Verb.RUN ? start(words) : background;
                return new Outcome(run.status(), run.out(), run.err(), null);
            }
            default -> throw new IllegalStateException(verb + " is no step");
        }
        return new Outcome(0, out, "", null);
    }

    private Path path(String name) {
        return workspace.root.resolve(name).normalize();
    }

    /** Moves the story to a copy of a folder beside it, and to a cache, that outlast it. */
    private void share(String name) throws IOException {
        assertThat(workspace.root)
                .as("a story that shares has no files of its own")
                .isEmptyDirectory();

        workspace.root = shared.resolve(name);
        workspace.cache = shared.resolve("cache");
        if (!Files.exists(workspace.root)) {
            workspace.copy(story.file().resolveSibling(name));
        }
    }

    private Run start(List<String> words) throws IOException {
        List<Object> command = new ArrayList<>(words);
        Object[] arguments = words.stream().skip(1).toArray();
        switch (words.getFirst()) {
            case "nativeimport" -> {
                return workspace.cli(arguments);
            }
            case "java" -> {
                return workspace.jvm(arguments);
            }
            case "javac", "jshell", "jlink" -> {
                Path tool = Run.JDK.resolve("bin").resolve(words.getFirst());
                Tools.need(Host.CURRENT.which(tool.toString(), null) != null, "this JDK has no " + words.getFirst());
                command.set(0, tool);
                command.addAll(1, List.of("-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC"));
            }
            case String path when path.startsWith("./") -> command.set(0, workspace.root.resolve(path));
            default ->
                assertThat(programs).as("the programs that the story needs").contains(words.getFirst());
        }
        return workspace.start(command.toArray());
    }
}
