package dev.nativeimport.objects;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.abi.model.Member;
import dev.nativeimport.host.Platform;
import dev.nativeimport.settings.TomlText;
import dev.nativeimport.support.Run;
import dev.nativeimport.support.Signatures;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import org.junit.jupiter.api.Test;

/** Threads make, borrow, move, close and forget Rust objects at random, under reloads. {@code Walk.java} has the model. */
class RustModelTest extends Workspace {
    @Test
    void eachCallDoesWhatTheModelSaysAndEachObjectIsDroppedOnce() throws Exception {
        Tools.need("rustc");
        copy(Run.CHECKOUT.resolve("src/test/resources/dev/nativeimport/objects/rust"));
        // Two texts in turn need only two builds.
        java("""
                String source = Files.readString(Path.of(%s));
                var edition = new AtomicInteger(1);
                Walk.run(%d, %d, () -> {
                  write("Cells.rs", source.replace("u8 = 1", "u8 = " + (edition.getAndIncrement() %% 2 + 1)));
                  return assertThat(NativeImport.module(Cells.class).reload()).isTrue();
                });
                """.formatted(TomlText.of(root.resolve("Cells.rs")), Tools.rounds("seed", 1), Tools.rounds("reloads", 3)));
        if (Platform.arch().equals("x86_64")) {
            assertThat(Signatures.of(importer(), "Cells").objects().find("Part").methods())
                    .filteredOn(Member.Function::brief)
                    .extracting(Member::name)
                    .containsExactly("peek", "poke");
        }
    }
}
