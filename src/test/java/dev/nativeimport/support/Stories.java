package dev.nativeimport.support;

import dev.nativeimport.files.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Plays the stories of one subject. Each subject has its own subclasses, since Maven gives whole classes to its JVMs. */
public abstract class Stories extends Workspace {
    @TempDir
    static Path shared;

    static List<Transcript> stories(TestInfo test) throws IOException {
        Class<?> player = test.getTestClass().orElseThrow();
        List<Transcript> chosen = new ArrayList<>();
        for (Transcript story : Transcript.under(
                Transcript.FOLDER.resolve(player.getPackageName().replace('.', '/')))) {
            if (story.player().equals(player.getName())
                    && Pattern.compile(System.getProperty("story", ""))
                            .matcher(Folders.slashed(story.file()))
                            .find()) {
                chosen.add(story);
            }
        }
        return chosen;
    }

    @ParameterizedTest(name = "{0}", allowZeroInvocations = true)
    @MethodSource("stories")
    protected final void story(Transcript story) throws IOException {
        new Player(this, story, shared).play();
    }
}
