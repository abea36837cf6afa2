package dev.nativeimport.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opentest4j.TestAbortedException;

/** A story that is wrong, or that nothing plays, cannot pass. */
class PlayerTest extends Workspace {
    private void play(String lines) throws IOException {
        Path file = write("../a.story", "# A story.\n" + lines.replace(" / ", "\n") + "\n-- note --\none one");
        new Player(this, new Transcript(file, Map.of()), temp).play();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            needs no-such-tool / cta note          | 3 | unknown directive cta
            cat note                               | 1 | checks nothing
            cat note / > ...                       | 1 | checks nothing
            cat note / > ... / stdout has one      | 3 | matches anything
            cat note / stdout has ''               | 3 | checks nothing
            cat note / stdout hsa one              | 3 | has, once or lacks
            cat note / stdout has 'one             | 3 | not closed
            cat note note / > one one              | 2 | cannot take 2 words
            cat @NOTE@ / > one one                 | 2 | unknown variable
            write note two / > two                 | 3 | no step above
            cat note / > one                       | 3 | one one
            cat note / stdout has one two          | 3 | one one
            cat note / stdout once one             | 3 | one one
            cat note / stdout lacks two one        | 3 | one one
            cat gone / > one                       | 2 | NoSuchFileException
            edit note two three / cat note / > one | 2 | one one
            $ cat note / > one one                 | 2 | the programs that the story needs
            needs cat / $ cat note / exits 1       | 4 | exits 0
            needs cat / $ cat gone / 2> ...gone... | 3 | exits 1
            needs cat / $ cat $HOME / exits 1      | 3 | $HOME
            needs cat / $ cat gone / exits 1 / 2>  | 5 | gone
            call Gone.f() ==> ...e...              | 2 | no module Gone
            call Gone.f() ==> throws Error         | 2 | ConfigException
            call Gone.f() ==> throws Exception: no | 2 | no module Gone
            java> int n = 4; / java> n + 0L ==> 4  | 3 | ==> 4L
            java> 1 ==> 1 / java> List.of().get(0); | 3 | IndexOutOfBounds
            java> "".length() ==> throws Exception | 2 | but got
            java> 1 ==> 1 / java> nope();          | 2 | .java:3: error
            """)
    void aFailureNamesItsLineAndShowsWhatHappened(String lines, int line, String shown) {
        if (lines.startsWith("needs cat")) {
            Tools.need("unix", "cat");
        }
        assertThatThrownBy(() -> play(lines))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("a.story:" + line + ": ", shown);
    }

    @ParameterizedTest
    @CsvSource({"no-such-tool, no-such-tool is not installed", "'cc -lnosuch', cc -lnosuch cannot link"})
    void aMissingToolSkipsExceptUnderCi(String need, String reason) {
        Tools.need("cc");
        assertThatThrownBy(() -> play("needs '" + need + "' / cat note / > one one"))
                .isInstanceOf(System.getenv("CI") == null ? TestAbortedException.class : AssertionError.class)
                .hasMessageContaining(reason);
    }

    @Test
    void everyStoryHasAClassThatPlaysIt() throws Exception {
        List<Transcript> stories = Transcript.under(Transcript.FOLDER);
        assertThat(stories)
                .isNotEmpty()
                .allSatisfy(story -> assertThat(Stories.class).isAssignableFrom(Class.forName(story.player())));
    }
}
