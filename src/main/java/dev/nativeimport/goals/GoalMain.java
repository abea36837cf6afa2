package dev.nativeimport.goals;

import dev.nativeimport.cache.Sweeper;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.shipping.Failures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The JVM in which a goal runs. */
final class GoalMain {
    private static final Pattern ERROR =
            Pattern.compile("(?m)^((?:/|[A-Za-z]:[/\\\\]).+?):(\\d+):(\\d+): (?:fatal )?(?:error: )?(?!warning|note)");

    private GoalMain() {}

    static void main() throws InterruptedException {
        Failures failures = new Failures();
        List<String> errors = new ArrayList<>();
        try {
            new Goal(GoalRequest.read(System.in), failures).run().forEach(line -> answer(Protocol.INFO, line));
        } catch (NativeImportException e) {
            errors.add(describe(e));
        } catch (IOException e) {
            errors.add("cannot use " + Folders.describe(e));
        }
        failures.errors().forEach(error -> errors.add(describe(error)));
        errors.stream().distinct().forEach(error -> answer(Protocol.ERROR, error));
        Sweeper.finish();
        System.exit(errors.isEmpty() ? 0 : 1);
    }

    private static void answer(String kind, String text) {
        text.lines().forEach(line -> System.out.println(kind + line));
    }

    private static String describe(NativeImportException error) {
        // The form in which Maven shows javac's errors, and which IDEs turn into links.
        return error instanceof BuildException e
                ? "Compilation failure: " + e.summary() + "\n"
                        + ERROR.matcher(e.diagnostics()).replaceAll("$1:[$2,$3] ")
                : String.valueOf(error.getMessage());
    }
}
