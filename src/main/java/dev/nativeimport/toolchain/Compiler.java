package dev.nativeimport.toolchain;

import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Host;
import dev.nativeimport.host.Platform;
import dev.nativeimport.inputs.Fact;
import dev.nativeimport.inputs.Inputs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A compiler that has been seen to work.
 *
 * @param family {@code gcc}, {@code clang} or {@code rustc}
 * @param target its name for the platform, such as {@code x86_64-linux-gnu}
 * @param includeDirs where it finds system headers, in order
 * @param libraryDirs where it finds system libraries, in order
 * @param facts what makes it this compiler
 */
public record Compiler(
        List<String> words,
        String family,
        String version,
        String target,
        List<Path> includeDirs,
        List<Path> libraryDirs,
        List<Fact> facts) {
    public String arch() {
        return Platform.arch(target.split("-", -1)[0]);
    }

    public int majorVersion() {
        return Integer.parseInt("0" + version.replaceFirst("\\D.*", ""));
    }

    public boolean isClang() {
        return family.equals("clang");
    }

    /** Records each program among the words of a command, or throws with {@code remedy} if the first is missing. */
    public static void recordPrograms(
            List<String> words, Map<String, String> environment, Inputs inputs, String remedy) {
        for (String word : words) {
            String searchPath = environment.get("PATH");
            Path program = word.startsWith("-")
                    ? null
                    : Host.CURRENT.which(word, searchPath != null ? searchPath : System.getenv("PATH"));
            if (program != null) {
                inputs.observe(Fact.Kind.PROGRAM, word);
                inputs.usedBinary(program);
            } else if (word.equals(words.getFirst())) {
                throw new BuildException(
                        "cannot find " + word + (Folders.hasFolder(word) ? ". " : " on the PATH. ") + remedy);
            }
        }
    }
}
