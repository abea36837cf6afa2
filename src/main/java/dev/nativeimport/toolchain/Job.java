package dev.nativeimport.toolchain;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Draft;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.cache.Recipe;
import dev.nativeimport.cache.Request;
import dev.nativeimport.command.Command;
import dev.nativeimport.command.Words;
import dev.nativeimport.console.Messages;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Glob;
import dev.nativeimport.host.Host;
import dev.nativeimport.host.Platform;
import dev.nativeimport.inputs.Fact;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.settings.Arguments;
import dev.nativeimport.settings.Assignment;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.settings.Optimization;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.targets.Destination;
import dev.nativeimport.targets.Target;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One attempt to build one module.
 *
 * @param source the file to compile: the module's own, or what its template rendered
 * @param previous the last build of this module, whose notes may save work
 * @param declared names of native methods that are not among the module's own functions
 * @param jarIncludes header folders that were found on the class path
 * @param destination where the library must run, or null if that is whatever the compiler builds for
 */
public record Job(
        ModuleSource module,
        Path source,
        Config config,
        Cache cache,
        Draft draft,
        Log log,
        @Nullable Entry previous,
        List<String> declared,
        List<Path> jarIncludes,
        Purpose purpose,
        @Nullable Destination destination) {

    public static final String COMMANDS_NOTE = "commands";

    /** In a build for a bundle, has each name that the module may import, itself or through a script. */
    public static final String IMPORTS_NOTE = "imports";

    /** Has the files that are among those: what its language runs as it is, with no build. */
    public static final String SCRIPTS_NOTE = "scripts";

    /** Names those that the library is built with. */
    public static final String SANITIZERS_NOTE = "sanitizers";

    /** The output that has the exact versions of a module's crates, in the form of {@link ModuleSource#pins}. */
    public static final String PINS = "pins";

    private static final List<String> SEARCH_PATHS =
            List.of("CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH", "LIBRARY_PATH", "PKG_CONFIG_PATH");

    /** Returns where the library is to be written. */
    public Path library(Target target) {
        return draft.output().resolve(target.sharedLibrary(module.simpleName()));
    }

    public boolean isForABundle() {
        return purpose == Purpose.FOR_A_BUNDLE;
    }

    /** Returns whether the code may need the very processor that compiles it. */
    public boolean tunesFor(Target target) {
        return config.optimization() == Optimization.NATIVE
                && !isForABundle()
                && target.arch().equals(Platform.arch());
    }

    /** Returns the folders of one kind, such as {@code include}, in which this machine has packages for a target. */
    public List<Path> packageFolders(Target target, String kind) {
        return Host.CURRENT.packagePrefixes().stream()
                .map(prefix -> prefix.resolve(kind))
                .filter(folder -> target.platform().equals(Host.CURRENT.platform()) && inputs().exists(folder))
                .toList();
    }

    public Inputs inputs() {
        return draft.inputs();
    }

    public Job with(Path otherSource, Config otherConfig) {
        return new Job(
                module,
                otherSource,
                otherConfig,
                cache,
                draft,
                log,
                previous,
                declared,
                jarIncludes,
                purpose,
                destination);
    }

    /** Returns a variable under the {@code env} setting, which adds to flags and replaces anything else; or nothing. */
    public String variable(String name) {
        Object set = config.table(Key.ENV).get(name);
        if (set != null && !name.endsWith("FLAGS")) {
            return set.toString();
        }
        String inherited = Objects.toString(inputs().variable(name), "");
        return set == null ? inherited : (inherited + " " + set).strip();
    }

    /** Returns the words of a variable such as CFLAGS or CC, with their paths made absolute. */
    public List<String> words(String name) {
        boolean flags = name.endsWith("FLAGS");
        Object set = config.table(Key.ENV).get(name);
        List<String> words = new ArrayList<>();
        if (set == null || flags) {
            List<String> inherited = Words.split(Objects.toString(inputs().variable(name), ""), name);
            words.addAll(Arguments.absolute(inherited, Folders.workingDirectory(), !flags));
            if (!words.equals(inherited)) {
                inputs().observe(Fact.Kind.WORKING_DIRECTORY, "");
            }
        }
        if (set != null) {
            words.addAll(
                    Arguments.absolute(Words.split(set.toString(), config.origin(Key.ENV, name)), base(name), !flags));
        }
        return words;
    }

    /** Returns the folders of a variable such as CPATH. */
    public List<Path> folders(String name) {
        List<String> entries = Arrays.stream(variable(name).split(File.pathSeparator, -1))
                .filter(entry -> !entry.isEmpty())
                .toList();
        if (!config.table(Key.ENV).containsKey(name)
                && entries.stream().anyMatch(entry -> !Folders.isAbsolute(entry))) {
            inputs().observe(Fact.Kind.WORKING_DIRECTORY, "");
        }
        return entries.stream().map(entry -> Folders.resolve(base(name), entry)).toList();
    }

    private Path base(String variable) {
        return config.effective(Key.ENV).reversed().stream()
                .filter(set -> set.table().containsKey(variable))
                .map(Assignment::base)
                .findFirst()
                .orElse(Folders.workingDirectory());
    }

    /** Returns the variables in which the environment of our tools differs from this JVM's. */
    public Map<String, String> environment() {
        Map<String, String> environment = new TreeMap<>();
        config.table(Key.ENV).keySet().forEach(name -> environment.put(name, variable(name)));
        for (String name : SEARCH_PATHS) {
            if (!folders(name).isEmpty()) {
                environment.put(name, folders(name).stream().map(Path::toString).collect(joining(File.pathSeparator)));
            }
        }
        return environment;
    }

    /** Returns the executable that a command word means to our tools, or null. */
    public @Nullable Path which(String word) {
        return Host.CURRENT.which(word, environment().getOrDefault("PATH", System.getenv("PATH")));
    }

    /** Records each program among the words of a command, or throws with {@code remedy} if the first is missing. */
    public void recordPrograms(Draft step, List<String> words, String remedy) {
        for (String word : words) {
            Path program = word.startsWith("-") ? null : which(word);
            if (program != null) {
                step.inputs().observe(Fact.Kind.PROGRAM, word);
                step.inputs().usedBinary(program);
            } else if (word.equals(words.getFirst())) {
                throw new BuildException(
                        "cannot find " + word + (Folders.hasFolder(word) ? ". " : " on the PATH. ") + remedy);
            }
        }
    }

    /** Runs a tool in the module's folder for this job's draft or a step's, and notes the command there. */
    public Command.Result run(Draft owner, List<String> words) throws IOException {
        return run(owner, words, Map.of());
    }

    public Command.Result run(Draft owner, List<String> words, Map<String, String> variables) throws IOException {
        Map<String, String> environment = environment();
        Stream.of("TMPDIR", "TMP")
                .forEach(name -> environment.put(name, owner.scratch().toString()));
        environment.putAll(variables);
        Command command = new Command(words, module.folder(), environment);
        owner.append(COMMANDS_NOTE, command.toString());
        if (config.flag(Key.VERBOSE)) {
            Messages.say(command.toString());
        }
        return command.run(owner.scratch());
    }

    /** Returns the result of a step that has its own cache entry, and makes the step's inputs this job's. */
    public Entry step(String name, String key, @Nullable Path primary, Recipe recipe) {
        return step(module.name(), name, key + "\n" + log.listedFiles(), primary, recipe);
    }

    /** Like the other {@code step}, for an {@code owner} other than the module: its result is shared by all. */
    public Entry step(String owner, String name, String key, @Nullable Path primary, Recipe recipe) {
        Request request = new Request(owner, name, key + "\n" + environment() + "\n", primary);
        Entry entry = cache.obtain(request, config.flag(Key.FORCE) && log.firstTime(request), step -> {
            if (config.flag(Key.KEEP_TEMPS) && owner.equals(module.name())) {
                step.keepScratch();
            }
            recipe.make(step);
        });
        inputs().addAll(entry.facts());
        if (owner.equals(module.name())) {
            draft.append(COMMANDS_NOTE, entry.note(COMMANDS_NOTE));
        }
        return entry;
    }

    /** Returns a generated source file. */
    public Path text(String fileName, String text) {
        return cache.text(module.name(), fileName, text);
    }

    /** Returns the files of the {@code sources} setting, other than the module's own. */
    public List<Path> helpers() {
        Set<Path> helpers = new LinkedHashSet<>();
        for (String pattern : config.list(Key.SOURCES)) {
            File plain = new File(Glob.plain(pattern));
            String where = config.origin(Key.SOURCES, pattern);
            if (Glob.hasWildcard(pattern) && !plain.isFile()) {
                List<Path> matches = inputs().glob(pattern);
                helpers.addAll(matches);
                if (matches.isEmpty()) {
                    log.warn(where + ": no file matches " + pattern + " in sources.");
                }
            } else if (plain.isFile()) {
                helpers.add(plain.toPath());
            } else if (!awaitsHook(plain.toPath())) {
                throw new ConfigException(where + ": the source " + plain
                        + (plain.isDirectory()
                                ? " is a folder. Give a glob, such as \"" + plain.getName() + "/*.c\"."
                                : " does not exist. Correct or remove that entry."));
            }
        }
        helpers.remove(module.file());
        return List.copyOf(helpers);
    }

    private boolean awaitsHook(Path file) {
        return purpose == Purpose.FOR_AN_EDITOR && config.has(Key.BEFORE_BUILD) && !inputs().exists(file);
    }

    /** Returns whether {@code export}, or a native method, asks for a name from a header. */
    public Predicate<String> exports() {
        List<String> patterns = config.list(Key.EXPORT);
        Set<String> methods = declared.stream().map(Api::loose).collect(Collectors.toSet());
        return name -> Glob.matchesAny(patterns, name) || (!methods.isEmpty() && methods.contains(Api.loose(name)));
    }
}
