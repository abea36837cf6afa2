package dev.nativeimport;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.files.Glob;
import dev.nativeimport.settings.Key;
import dev.nativeimport.support.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The code's own shape, and its docs. */
class ProjectTest {
    private static final List<String> FLOORS = List.of(
            "error",
            "console events",
            "files",
            "host",
            "inputs abi",
            "settings",
            "config source debuginfo cache marshal",
            "codegen toolchain",
            "toolchain.c",
            "toolchain.rust toolchain.cython",
            "build",
            "measure",
            "runtime",
            "loader",
            "api shipping",
            "cli maven");

    private static int floor(String packageName) {
        String name =
                packageName.equals("dev.nativeimport") ? "api" : packageName.substring("dev.nativeimport.".length());
        return IntStream.range(0, FLOORS.size())
                .filter(i -> List.of(FLOORS.get(i).split(" ", -1)).contains(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError(name + " has no floor"));
    }

    @Test
    void packagesImportDownwardOnly() throws IOException {
        List<Path> sources = Glob.expand(Glob.under(Run.CHECKOUT, "src/main/java/**/*.java"));
        assertThat(sources).isNotEmpty();
        for (Path source : sources) {
            String own = Run.CHECKOUT
                    .resolve("src/main/java")
                    .relativize(source.getParent())
                    .toString()
                    .replace('/', '.');
            assertThat(source.resolveSibling("package-info.java")).exists();
            Pattern.compile("(?m)^import (?:static )?(dev\\.nativeimport[a-z.]*)\\.[A-Z]")
                    .matcher(Files.readString(source))
                    .results()
                    .forEach(used -> assertThat(floor(used.group(1)))
                            .as(source + " imports " + used.group(1))
                            .isLessThan(floor(own)));
        }
    }

    @Test
    void theDocsListEverySettingAndNoOther() throws IOException {
        String page = Files.readString(Run.CHECKOUT.resolve("docs/settings.md"));
        String keys = page.substring(page.indexOf("## Keys"), page.indexOf("## Rules"));
        assertThat(Pattern.compile("(?m)^\\| `(\\w+)` \\|")
                        .matcher(keys)
                        .results()
                        .map(row -> row.group(1)))
                .containsExactlyElementsOf(
                        Stream.of(Key.values()).map(Key::toString).toList());
    }

    @Test
    void everyLinkInTheDocsLeadsSomewhere() throws IOException {
        List<Path> pages = new ArrayList<>(Glob.expand(Glob.under(Run.CHECKOUT, "docs/*.md")));
        pages.add(Run.CHECKOUT.resolve("README.md"));
        for (Path page : pages) {
            Pattern.compile("]\\(([^)#]+)")
                    .matcher(Files.readString(page))
                    .results()
                    .forEach(link ->
                            assertThat(page.resolveSibling(link.group(1))).exists());
        }
    }
}
