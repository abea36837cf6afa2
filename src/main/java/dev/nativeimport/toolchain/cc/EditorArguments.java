package dev.nativeimport.toolchain.cc;

import dev.nativeimport.toolchain.Compiler;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.ctext.Dialect;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Rewords a build's command for an editor's tools. They read it as clang would, and lack the build's environment. */
final class EditorArguments {
    private static final Pattern DRIVER =
            Pattern.compile("(?i)([^=]*-)?(cc|gcc|clang|(c|g|clang)\\+\\+)(-[\\d.]+)?(-posix|-win32)?(\\.exe)?");

    /** Those of our flags for gcc and zig that clang refuses. None changes what a source means. */
    private static final Pattern REFUSED =
            Pattern.compile("-fno-gnu-unique|-fno-ipa-icf|-fno-canonical-system-headers|-fkeep-static-functions"
                    + "|-finstrument-functions-exclude-file-list=.*|-mcpu=baseline|-mevex512");

    /** Others it only warns of, which -Werror makes as bad. gcc passes over these three in turn. */
    private static final List<String> TOLERANCE = List.of(
            "-Wno-unknown-warning-option", "-Wno-ignored-optimization-argument", "-Wno-unused-command-line-argument");

    /** Both compilers keep the working name of a standard, and clang takes up the final one later than gcc. */
    private static final Map<String, String> WORKING_NAMES = Map.of(
            "-std=c++23", "-std=c++2b",
            "-std=gnu++23", "-std=gnu++2b",
            "-std=c23", "-std=c2x",
            "-std=gnu23", "-std=gnu2x");

    private EditorArguments() {}

    /** Returns the compiler and its flags, of which {@code more} are the last. */
    static List<String> of(Job job, Flags flags, List<String> more) {
        Compiler compiler = flags.compiler;
        List<String> command = flags.command(more);
        int driver = driverAt(compiler.words());
        List<String> words = new ArrayList<>(command.subList(driver + 1, command.size()));
        if (!compiler.isClang() || compiler.target().zig()) {
            words.removeIf(REFUSED.asMatchPredicate());
            words.replaceAll(word -> WORKING_NAMES.getOrDefault(word, word));
            words.addAll(TOLERANCE);
        }
        job.folders("CPATH").forEach(folder -> words.add("-I" + folder));
        flags.inheritedSystemDirs().forEach(folder -> words.addAll(List.of("-isystem", folder.toString())));
        words.addFirst(program(job, flags, command.get(driver)));
        return words;
    }

    /** Returns the place of the compiler itself, after any launcher such as ccache. */
    private static int driverAt(List<String> words) {
        return IntStream.range(0, words.size())
                .takeWhile(i -> i == 0
                        || !UserFlags.TAKES_A_VALUE.matcher(words.get(i - 1)).matches())
                .filter(i -> !words.get(i).startsWith("-")
                        && DRIVER.matcher(new File(words.get(i)).getName()).matches())
                .findFirst()
                .orElse(0);
    }

    private static String program(Job job, Flags flags, String driver) {
        // The tools would take the second word of "zig cc" for a file.
        String name = !flags.compiler.target().zig() ? driver : flags.dialect == Dialect.C ? "clang" : "clang++";
        return Objects.toString(job.which(name), name);
    }
}
