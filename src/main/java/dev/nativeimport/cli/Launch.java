package dev.nativeimport.cli;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.console.Messages;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.javac.JavaText;
import dev.nativeimport.javac.Program;
import dev.nativeimport.loader.Installation;
import dev.nativeimport.loader.MainMethod;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Java program, to be compiled and run in this JVM. */
final class Launch {
    final Path file;
    final Installation installation;
    private final List<String> arguments;

    /** {@code words} are the program's source file and its arguments. */
    Launch(Options options, List<String> words) {
        file = Folders.resolve(Folders.workingDirectory(), words.getFirst());
        if (!file.toFile().isFile() || !file.toString().endsWith(".java")) {
            throw new UsageException(
                    words.getFirst() + (file.toFile().exists() ? " is not a .java file." : " does not exist.")
                            + " Give the Java source of a program, such as demo/Main.java.");
        }
        arguments = words.subList(1, words.size());
        installation =
                options.installation(List.of(JavaText.rootOf(file)), Config.EMPTY.with(Key.COMPILE_JAVA, true, "run"));
    }

    void run() throws Throwable {
        installation.open();
        Thread.currentThread().setContextClassLoader(installation.loader());
        LastWords lastWords = LastWords.prepare(installation.project());
        Program program = installation.loader().compileProgram(file);
        if (System.getProperty(Forecast.PROPERTY) instanceof String list) {
            Forecast.write(Path.of(list), installation, program);
        }
        if (lastWords != null) {
            lastWords.install();
        }
        SanitizedStart.ifNeeded(installation, program);
        MainMethod main =
                MainMethod.find(installation.loader(), file, program.classes().keySet());
        try {
            main.run(arguments.toArray(new String[0]));
        } catch (Throwable thrown) {
            if (thrown instanceof ExceptionInInitializerError
                    && (thrown.getCause() instanceof BuildException || thrown.getCause() instanceof ConfigException)) {
                throw requireNonNull(thrown.getCause());
            }
            if (thrown instanceof UnsatisfiedLinkError) {
                explainMissingModule(program, String.valueOf(thrown.getMessage()));
            }
            cutOurFrames(thrown, Collections.newSetFromMap(new IdentityHashMap<>()));
            throw thrown;
        }
    }

    /** A class with no module is left to JNI, whose error knows nothing of us. */
    private void explainMissingModule(Program program, String message) {
        for (String name : program.nativeClasses().keySet()) {
            if (message.contains(" " + name + ".") && !installation.lookUp(name).exists()) {
                Messages.say(String.valueOf(installation.lookUp(name).notFound().getMessage()));
            }
        }
    }

    private static void cutOurFrames(@Nullable Throwable thrown, Set<Throwable> seen) {
        if (thrown == null || !seen.add(thrown)) {
            return;
        }
        List<StackTraceElement> frames = Arrays.asList(thrown.getStackTrace());
        int end = frames.size();
        while (end > 0
                && frames.get(end - 1)
                        .getClassName()
                        .matches(
                                "dev\\.nativeimport\\.(cli\\.|gate\\.|loader\\.MainMethod).*|(java\\.lang|jdk\\.internal)\\.reflect\\..*")) {
            end--;
        }
        // The message of one of our errors says all; where in nativeimport it arose would only hide the user's line.
        thrown.setStackTrace(frames.subList(0, end).stream()
                .filter(frame -> !(thrown instanceof NativeImportException
                        && frame.getClassName().startsWith("dev.nativeimport.")))
                .toArray(StackTraceElement[]::new));
        cutOurFrames(thrown.getCause(), seen);
        Stream.of(thrown.getSuppressed()).forEach(suppressed -> cutOurFrames(suppressed, seen));
    }
}
