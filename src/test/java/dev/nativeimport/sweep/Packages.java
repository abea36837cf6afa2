package dev.nativeimport.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What is installed: a package's headers, its flags, and the symbols of its libraries. */
final class Packages {
    private static final Map<List<?>, List<String>> FLAGS = new HashMap<>();
    private static final Map<List<?>, Set<String>> SYMBOLS = new HashMap<>();

    private Packages() {}

    /** Returns the names of a package's headers, chosen by a rule that knows nothing of which ones import. */
    static List<String> headers(String debianPackage, Pattern pattern, int most) {
        return Shell.output("dpkg-query", "-L", debianPackage)
                .lines()
                .map(pattern::matcher)
                .filter(Matcher::matches)
                .filter(match -> Files.isRegularFile(Path.of(match.group())))
                .map(match -> match.group(1))
                .distinct()
                .sorted(Comparator.comparing(Packages::digest))
                .limit(most)
                .sorted()
                .toList();
    }

    static String digest(String text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    static List<String> flags(String option, List<String> names) {
        return names.isEmpty()
                ? List.of()
                : FLAGS.computeIfAbsent(
                        List.of(option, names), _ -> Resources.words(Shell.output("pkg-config", option, names)));
    }

    /** Returns what the shared libraries that a link with these flags opens define, in their default versions. */
    static Set<String> symbols(String compiler, List<String> linkFlags) {
        return SYMBOLS.computeIfAbsent(List.of(compiler, linkFlags), _ -> {
            String output = "trace-" + ProcessHandle.current().pid();
            List<String> opened = Shell.output(compiler, "-shared", "-Wl,--trace", "-o", output, linkFlags, "-lm")
                    .lines()
                    .filter(file -> file.matches("/.*\\.so[.\\d]*") && !file.contains("ld-linux"))
                    .distinct()
                    .toList();
            Set<String> symbols = new HashSet<>();
            // nm fails on those that are linker scripts, and still lists the others.
            Shell.run(Resources.OUTPUT, "nm", "-D", "--defined-only", "--format=just-symbols", opened)
                    .out()
                    .lines()
                    .forEach(symbol -> symbols.add(symbol.replaceFirst("@@.*", "")));
            return symbols;
        });
    }
}
