package dev.nativeimport.structure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.files.Glob;
import dev.nativeimport.settings.Key;
import dev.nativeimport.support.Run;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The docs are true to the code. */
class DocsTest {
    @ParameterizedTest
    @ValueSource(strings = {"architecture.md", "stored.md"})
    void everyClassAndMemberThatAPageNamesExists(String page) throws Exception {
        List<MatchResult> names = Pattern.compile("`((?:[a-z]+\\.)+[A-Z]\\w*)(?:\\.(\\w+))?`")
                .matcher(Files.readString(Run.CHECKOUT.resolve("docs").resolve(page)))
                .results()
                .filter(name -> !name.group(1).matches("(demo|java)\\..*"))
                .toList();
        assertThat(names).isNotEmpty();
        for (MatchResult name : names) {
            Class<?> type = Class.forName(
                    "dev.nativeimport." + name.group(1).replace("dev.nativeimport.", ""),
                    false,
                    getClass().getClassLoader());
            if (name.group(2) != null) {
                assertThat(Stream.of(
                                        Stream.of(type.getDeclaredMethods()).map(Method::getName),
                                        Stream.of(type.getDeclaredFields()).map(Field::getName),
                                        Stream.of(type.getDeclaredClasses()).map(Class::getSimpleName))
                                .flatMap(members -> members))
                        .as("the members of " + name.group(1))
                        .contains(name.group(2));
            }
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
        List<String> broken = new ArrayList<>();
        for (Path page : pages) {
            for (MatchResult link : Pattern.compile("]\\(([^)#]*)#?([^)]*)\\)")
                    .matcher(Files.readString(page))
                    .results()
                    .toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                if (!Files.exists(target)
                        || (!link.group(2).isEmpty() && !anchors(target).contains(link.group(2)))) {
                    broken.add(page.getFileName() + ": " + link.group());
                }
            }
        }
        assertThat(pages).hasSizeGreaterThan(1);
        assertThat(broken).isEmpty();
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.matches("#+ .*"))
                .map(line -> line.replaceFirst("#+ ", "")
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }
}
