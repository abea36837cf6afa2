package dev.nativeimport.sweep;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** An item's compiler with the item's flags, run by the judges and not by the product. */
final class Compiler {
    private final Item item;
    private final Subject subject;
    private final Path folder;

    Compiler(Item item) throws IOException {
        this.item = item;
        this.subject = item.subject();
        this.folder = Files.createDirectories(item.folder().resolve("judges"));
    }

    boolean isCpp() {
        return subject.isCpp();
    }

    boolean isGcc() {
        return item.compiler().startsWith("g");
    }

    /** Returns the flags that the docs promise, and then the item's. */
    private List<String> flags() {
        List<String> flags = new ArrayList<>(List.of("-fPIC", item.isUnoptimized() ? "-O0" : "-O3"));
        flags.addAll(isCpp() ? List.of("-std=gnu++20") : List.of());
        flags.addAll(Packages.flags("--cflags", subject.packages()));
        flags.addAll(subject.linkFlags().stream()
                .filter(flag -> flag.startsWith("-f"))
                .toList());
        flags.addAll(item.flags().compile());
        return flags;
    }

    /** Returns the flags less those for warnings, dependency files and calls, which change no name and no value. */
    private List<String> quietFlags() {
        return Stream.concat(
                        flags().stream().filter(flag -> !flag.matches("-[WM].*|-pedantic.*|-mabi=ms|own\\.[do]")),
                        Stream.of("-w"))
                .toList();
    }

    List<String> standard() {
        return flags().stream().filter(flag -> flag.startsWith("-std=")).toList();
    }

    private List<String> libraries() {
        return Stream.concat(Packages.flags("--libs", subject.packages()).stream(), subject.linkFlags().stream())
                .toList();
    }

    private List<Path> helpers() {
        return subject.files().keySet().stream()
                .filter(name -> name.endsWith(".c") && !name.equals(subject.file()))
                .map(item.root()::resolve)
                .toList();
    }

    boolean rejectsModule() {
        if (subject.file().endsWith(".c.in")) {
            // Only the product renders a template. That of the examples is C99, and has no prototypes.
            return item.flags().compile().stream().anyMatch(Set.of("-std=c89", "-Wmissing-prototypes")::contains);
        }
        return subject.isPlain()
                && !Shell.run(folder, item.compiler(), flags(), "-c", item.source(), helpers())
                        .passed();
    }

    /** Returns the module's text after preprocessing, with its {@code #define} and {@code #undef} lines. */
    String preprocessed() {
        return Shell.run(folder, item.compiler(), quietFlags(), "-E", "-dD", item.source())
                .ok();
    }

    Path write(String stem, CharSequence text) throws IOException {
        return Files.writeString(folder.resolve(stem + (isCpp() ? ".cpp" : ".c")), text, ISO_8859_1);
    }

    private Path afterModule(String stem, String text) throws IOException {
        return write(stem, "#include \"" + item.source() + "\"\n" + text);
    }

    /** Returns whether some code compiles when it follows the module's source. */
    boolean accepts(String code) throws IOException {
        return Shell.run(folder, item.compiler(), quietFlags(), "-fsyntax-only", afterModule("question", code))
                .passed();
    }

    /** Returns the output of a program that follows the module's source. */
    String outputOf(String program) throws IOException {
        Shell.run(
                        folder,
                        item.compiler(),
                        quietFlags(),
                        isCpp() ? List.of("-fno-access-control") : List.of(),
                        afterModule("witness", program),
                        helpers(),
                        "-o",
                        "witness",
                        // A header may define what needs more than its library has, and that is never called here.
                        "-ffunction-sections",
                        "-fdata-sections",
                        "-Wl,--gc-sections,--as-needed",
                        libraries(),
                        "-lm")
                .ok();
        return Shell.run(folder, folder.resolve("witness")).ok();
    }

    /** Returns the symbols of the libraries that the module is linked with. */
    Set<String> linkedSymbols() {
        boolean linked = !(subject.origin() instanceof Subject.Header header) || header.linked();
        return Packages.symbols(item.compiler(), linked ? libraries() : List.of());
    }
}
