package dev.nativeimport.toolchain.cc;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Gives a driver's flag the one spelling that the rest of this package knows. */
final class Spellings {
    private static final Map<String, String> SWITCHES = Map.of(
            "--no-line-commands", "-P",
            "--comments", "-C",
            "--comments-in-macros", "-CC",
            "--preprocess", "-E",
            "--assemble", "-S",
            "--compile", "-c",
            "--shared", "-shared",
            "--pie", "-pie",
            "--static", "-static",
            "--static-pie", "-static-pie");

    /** Options whose value is the next word or, for a long one, follows {@code =}; and what to join the value to. */
    private static final Map<String, String> DRIVER_OPTIONS = Map.ofEntries(
            Map.entry("-l", "-l"),
            Map.entry("-L", "-L"),
            Map.entry("-B", "-B"),
            Map.entry("-target", "--target="),
            Map.entry("--sysroot", "--sysroot="),
            Map.entry("--library-directory", "-L"),
            Map.entry("--prefix", "-B"),
            Map.entry("--include-directory", "-I"),
            Map.entry("--include-directory-after", "-idirafter"),
            Map.entry("--define-macro", "-D"),
            Map.entry("--undefine-macro", "-U"),
            Map.entry("--machine", "-m"),
            Map.entry("--dump", "-d"));

    /** gcc takes {@code --name} for any {@code -fname}. These are the ones that we care about. */
    private static final Pattern LONG_FEATURE = Pattern.compile(
            "--((no-)?(pic|PIC|PIE|leading-underscore|lto.*|fast-math|(pcc|reg)-struct-return)|visibility=.*|whole-program"
                    + "|call-(used|saved)-.*|use-ld=.*|directives-only|diagnostics-format=.*)");

    private Spellings() {}

    /** {@code next} takes the word that follows. */
    static String forDriver(String word, Supplier<String> next) {
        String[] parts = word.startsWith("--") ? word.split("=", 2) : new String[] {word};
        if (DRIVER_OPTIONS.get(parts[0]) instanceof String usual) {
            return usual + (parts.length > 1 ? parts[1] : next.get());
        }
        if (LONG_FEATURE.matcher(word).matches()) {
            return "-f" + word.substring(2);
        }
        return SWITCHES.getOrDefault(word, word)
                .replaceFirst("^--machine-", "-m")
                .replaceFirst("^--warn-", "-W");
    }

    /** Returns what some flags hand on through one such as {@code -Wl,}, which after vetting has one word each. */
    static List<String> handedOn(List<String> words, String through) {
        return words.stream()
                .filter(word -> word.startsWith(through))
                .map(word -> word.substring(through.length()))
                .toList();
    }
}
