package dev.nativeimport.cli;

import dev.nativeimport.console.Messages;
import dev.nativeimport.crash.Preload;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.marshal.WarmUp;
import dev.nativeimport.startup.StartupTrick;
import java.util.Arrays;
import java.util.List;

/** The entry point. */
@StartupTrick("a plain run goes straight to the program, since loading picocli would double its start")
public final class Main {
    private Main() {}

    public static void main(String[] arguments) throws Throwable {
        Preload.undo();
        if (arguments.length > 1 && arguments[0].equals("run")) {
            WarmUp.start(System.getProperty(Forecast.PROPERTY) != null);
        }
        Options options = new Options();
        List<String> program = arguments.length > 1 && arguments[0].equals("run")
                ? options.takePlain(Arrays.asList(arguments).subList(1, arguments.length))
                : null;
        try {
            Launch launch = program != null ? new Launch(options, program) : Commands.execute(arguments, Main.class);
            launch.run();
        } catch (UsageException e) {
            exit(e, 2);
        } catch (BuildException | ConfigException e) {
            exit(e, 1);
        }
    }

    private static void exit(RuntimeException error, int status) {
        Messages.say(String.valueOf(error.getMessage()));
        System.exit(status);
    }
}
