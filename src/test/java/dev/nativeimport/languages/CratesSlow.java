package dev.nativeimport.languages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.nativeimport.support.Run;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** A crate from the registry, which the regex example uses. */
class CratesSlow extends Workspace {
    private static final String OUTPUT = """
            first: 3
            between: [,  hens and ,  eggs]
            doubled: 6 hens and 24 eggs
            regex parse error:""";

    @Test
    void theExampleRunsAndItsVersionsArePinnedAndShipped() throws Exception {
        Tools.need("rustc", "cargo");
        // An earlier Cargo chooses versions that its rustc cannot compile.
        String version = start("cargo", "-V").ok();
        assumeTrue(Integer.parseInt(version.split("\\.", -1)[1]) >= 84, version + " is older than 1.84");
        copy(Run.CHECKOUT.resolve("examples/regex"));
        write("nativeimport.toml", "optimize = \"debug\"");
        Run first = cli("run", "Main.java");
        assumeTrue(
                first.status() == 0 || !first.err().contains("cannot be reached"),
                "Cargo's registry cannot be reached");
        assertThat(first.ok()).startsWith(OUTPUT);

        environment.put("CARGO_NET_OFFLINE", "true");
        cli("pin", "Pattern").ok();
        Path pins = root.resolve("Pattern.Cargo.lock");
        String pinned = Files.readString(pins);
        assertThat(pinned).contains("name = \"regex-syntax\"");
        Run again = cli("run", "Main.java");
        assertThat(again.ok()).startsWith(OUTPUT);
        assertThat(again.err()).isEmpty();

        write("Pattern.Cargo.lock", "version = 3\n");
        Run unpinned = cli("build", "Pattern");
        unpinned.ok();
        assertThat(unpinned.err()).contains("does not pin", "regex-syntax", "nativeimport pin Pattern");

        Files.delete(pins);
        cli("bundle", "-d", "../out", "Pattern").ok();
        assertThat(temp.resolve("out/META-INF/nativeimport/Pattern/sources/Pattern.Cargo.lock"))
                .hasContent(pinned);
    }
}
