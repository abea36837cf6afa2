package dev.nativeimport.builder;

import dev.nativeimport.cache.Cache;
import dev.nativeimport.command.Command;
import dev.nativeimport.console.Messages;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.objectfile.ObjectFile;
import dev.nativeimport.settings.Assignment;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Runs the commands of {@code before_build}, {@code after_build} and {@code after_clean}. */
final class Hooks {
    /** A hook may run nativeimport on its own module, if it knows to stop when that runs it again. */
    private static final int MOST_NESTED = 2;

    static final String MODULE = "NATIVE_MODULE";
    static final String LIBRARY = "NATIVE_LIBRARY";

    private Hooks() {}

    /** Runs each layer's command in its own folder. {@code environment} is set beside this JVM's. */
    static void run(Key key, Config config, Map<String, String> environment, Path scratch, Consumer<Command> started)
            throws IOException {
        for (Assignment hook : config.effective(key)) {
            if (!hook.words().isEmpty()) {
                List<String> words = new ArrayList<>(hook.words());
                if (Folders.hasFolder(words.getFirst())) {
                    words.set(0, Folders.resolve(hook.base(), words.getFirst()).toString());
                }
                String name = key + " (" + hook.origin() + ")";
                Command command = new Command(words, hook.base(), nested(name, environment));
                started.accept(command);
                if (config.flag(Key.VERBOSE)) {
                    Messages.say(key + ": " + command);
                }
                check(name, command, scratch, config.flag(Key.VERBOSE));
                if (environment.get(LIBRARY) instanceof String library) {
                    requireLibrary(name, command, Path.of(library));
                }
            }
        }
    }

    /** Adds this run of a hook to those that the environment lists, unless it would go on starting itself. */
    private static Map<String, String> nested(String hook, Map<String, String> environment) {
        String run = (hook + " of " + environment.get(MODULE)).replace('\n', ' ');
        String running = Objects.toString(System.getenv(Cache.HOOKS_RUNNING), "");
        if (running.lines().filter(run::equals).count() >= MOST_NESTED) {
            throw new BuildException(run + " runs nativeimport, which runs the same hook again, without end."
                    + " Run that command outside the hook. An after_build hook finds the library in " + LIBRARY + ".");
        }
        Map<String, String> all = new TreeMap<>(environment);
        all.put(Cache.HOOKS_RUNNING, running + run + "\n");
        return all;
    }

    private static void requireLibrary(String hook, Command command, Path library) throws IOException {
        boolean present = Files.isRegularFile(library);
        if (present && ObjectFile.recognises(library)) {
            return;
        }
        throw new BuildException(
                hook + (present ? " left something that is no library in place of " : " moved or deleted ")
                        + library.getFileName() + ": " + command + "\nA hook may copy " + LIBRARY
                        + " or change it in place, but must leave a library there.",
                command.words(),
                "");
    }

    private static void check(String hook, Command command, Path scratch, boolean verbose) throws IOException {
        Command.Result result;
        try {
            result = command.run(scratch);
        } catch (BuildException e) {
            String advice = command.words().getFirst().contains(" ")
                    ? " Give each word of the command as its own string: no shell splits it."
                    : "";
            throw new BuildException(hook + ": " + e.getMessage() + advice, command.words(), "");
        }
        if (!result.succeeded()) {
            throw new BuildException(
                    hook + " failed with status " + result.status() + ": " + command,
                    command.words(),
                    result.transcript());
        }
        Messages.relay(verbose ? result.transcript() : result.errors());
    }
}
