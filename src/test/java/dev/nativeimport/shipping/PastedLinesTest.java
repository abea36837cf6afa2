package dev.nativeimport.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.support.Run;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The code in the docs is that of the examples, which slower tests run. */
class PastedLinesTest {
    @ParameterizedTest
    @CsvSource({"groovy, build.gradle", "kotlin, kotlin.gradle.kts"})
    void theLinesForGradleAreThoseThatTheExampleMarks(String language, String script) throws IOException {
        assertThat(between("docs/gradle.md", "```" + language + "\n", "```"))
                .isEqualTo(between("examples/gradle/" + script, "// nativeimport: begin\n", "// nativeimport: end"));
    }

    @ParameterizedTest
    @CsvSource({"c, native/demo/Collatz.c", "java, java/demo/Job.java"})
    void theLinesForSparkAreInTheExample(String language, String source) throws IOException {
        assertThat(Files.readString(Run.CHECKOUT.resolve("examples/spark/src/main/" + source)))
                .containsIgnoringWhitespaces(between("docs/spark.md", "```" + language + "\n", "```"));
    }

    private static String between(String file, String before, String after) throws IOException {
        String text = Files.readString(Run.CHECKOUT.resolve(file));
        assertThat(text).containsOnlyOnce(before);
        int start = text.indexOf(before) + before.length();
        return text.substring(start, text.indexOf(after, start));
    }
}
