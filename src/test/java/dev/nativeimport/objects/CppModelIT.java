package dev.nativeimport.objects;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.support.Run;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import org.junit.jupiter.api.Test;

/**
 * Threads make, borrow, move, share, close and forget C++ objects at random, under reloads and the address sanitizer.
 * {@code Walk.java} has the model.
 */
class CppModelIT extends Workspace {
    @Test
    void eachCallDoesWhatTheModelSaysAndEachObjectEndsOnce() throws Exception {
        Tools.need("linux", "c++ -fsanitize=address");
        copy(Run.CHECKOUT.resolve("src/test/resources/dev/nativeimport/objects/cpp"));
        Run run = cli("run", "Walk.java", Tools.rounds("seed", 1), Tools.rounds("reloads", 5));
        assertThat(run.ok())
                .isEqualToIgnoringNewLines("0 never ended; [a child given back, a node of another version,"
                        + " a part of an ended node, an ended node, giving away a shared node]");
        assertThat(run.err()).isEmpty();
    }
}
