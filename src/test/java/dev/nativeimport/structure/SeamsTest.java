package dev.nativeimport.structure;

import static dev.nativeimport.structure.CompiledCode.PRODUCT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.files.Glob;
import dev.nativeimport.support.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What differs between systems is behind the four seams. */
class SeamsTest {
    private static final Set<String> SEAMS = Set.of("host", "targets", "objectfile", "cruntime");

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = ';', textBlock = """
            a system folder;           (?<![\\w.])/(proc|dev|usr|tmp|etc)\\b
            a file attribute;          unix:|PosixFilePermission
            the ending of a library;   \\.(so|dll|dylib)\\b
            a flag of a GNU linker;    -Wl,-|^-z$|-rpath|version-script|-Bsymbolic|as-needed
            a part of a C runtime;     ^(dl(open|sym|error)|__errno_location|setvbuf|setrlimit)$|SIG[A-Z]+
            a part of ELF;             \\bELF\\b|^\\.debug_
            """)
    void onlyASeamNames(String what, String pattern) {
        Map<String, List<String>> found = new TreeMap<>();
        PRODUCT.texts.forEach((name, texts) -> found.put(
                name,
                texts.stream().filter(Pattern.compile(pattern).asPredicate()).toList()));
        found.values().removeIf(List::isEmpty);
        assertThat(found).as("the classes that name " + what).isNotEmpty();
        found.keySet().removeIf(name -> SEAMS.contains(CompiledCode.packageOf(name)));
        assertThat(found).as("those outside the seams").isEmpty();
    }

    @Test
    void onlyASeamTakesPathsApartByASlashOrAColon() throws IOException {
        Pattern separator =
                Pattern.compile("(startsWith|contains|Path\\.of|new File)\\(\"/\"\\)|(split|join|joining)\\(\":\"");
        // rustc's -l has colons on every system.
        assertThat(linesThatMatch("src/main/java/**/*.java", separator))
                .containsOnlyKeys(
                        "Elf.java",
                        "LinuxHost.java",
                        "MacHost.java",
                        "UnixHost.java",
                        "WindowsHost.java",
                        "LinuxDynamicLoader.java",
                        "LinuxCrashLog.java",
                        "CrateInputs.java");
    }

    @Test
    void theCThatGoesIntoLibrariesHasNoLongOfUnknownSize() throws IOException {
        Pattern plainLong = Pattern.compile("^(?!\\s*(/\\*|//)).*(?<!long )\\blong\\b(?! long)");
        String sources = "src/main/resources/**/*.[ch]*";
        assertThat(linesThatMatch(sources, Pattern.compile("#include"))).isNotEmpty();
        assertThat(linesThatMatch(sources, plainLong)).isEmpty();
    }

    private static Map<String, List<String>> linesThatMatch(String glob, Pattern pattern) throws IOException {
        Map<String, List<String>> found = new TreeMap<>();
        for (Path file : Glob.expand(Glob.under(Run.CHECKOUT, glob))) {
            List<String> lines = Files.readAllLines(file).stream()
                    .filter(pattern.asPredicate())
                    .toList();
            if (!lines.isEmpty()) {
                found.put(file.getFileName().toString(), lines);
            }
        }
        return found;
    }
}
