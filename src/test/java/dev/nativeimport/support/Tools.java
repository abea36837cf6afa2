package dev.nativeimport.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.host.Host;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tools that some tests need. Without one a test is skipped, except under CI, where that is a failure. */
public final class Tools {
    private Tools() {}

    public static void need(String... names) {
        for (String name : names) {
            need(
                    name.startsWith("/")
                            ? Files.exists(Path.of(name))
                            : Host.CURRENT.which(name, System.getenv("PATH")) != null,
                    name + " is not installed");
        }
    }

    public static void need(boolean present, String reason) {
        assertThat(present || System.getenv("CI") == null).as(reason).isTrue();
        org.junit.jupiter.api.Assumptions.assumeTrue(present, reason);
    }

    /** Returns the number in a system property, by which a long run of a test is asked for. */
    public static int rounds(String property, int usual) {
        return Integer.getInteger(property, usual);
    }

    /** Returns whether the output of {@code rustc -V} is that of one that cannot pass an over-aligned struct as C does. */
    public static boolean rustcMisalignsArguments(String version) {
        return Integer.parseInt(version.split("\\.", -1)[1]) < 73;
    }
}
