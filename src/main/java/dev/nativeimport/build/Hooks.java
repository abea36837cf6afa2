package dev.nativeimport.build;

import dev.nativeimport.console.Messages;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Command;
import dev.nativeimport.settings.Assignment;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Runs the commands of {@code before_build}, {@code after_build} and {@code after_clean}. */
final class Hooks {
    private Hooks() {}

    /** Runs each layer's command in its own folder. {@code environment} is set beside this JVM's. */
    static void run(Key key, Config config, Map<String, String> environment, Path scratch, Consumer<Command> started)
            throws IOException {
        for (Assignment hook : config.effective(key)) {
            if (!hook.words().isEmpty()) {
                List<String> words = new ArrayList<>(hook.words());
                if (words.getFirst().contains("/")) {
                    words.set(0, Folders.resolve(hook.base(), words.getFirst()).toString());
                }
                Command command = new Command(words, hook.base(), environment);
                started.accept(command);
                if (config.flag(Key.VERBOSE)) {
                    Messages.say(key + ": " + command);
                }
                check(key + " (" + hook.origin() + ")", command, scratch, config.flag(Key.VERBOSE));
            }
        }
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
