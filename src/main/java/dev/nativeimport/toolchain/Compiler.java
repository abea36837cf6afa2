package dev.nativeimport.toolchain;

import dev.nativeimport.inputs.Fact;
import dev.nativeimport.targets.Target;
import java.nio.file.Path;
import java.util.List;

/**
 * A compiler that has been seen to work.
 *
 * @param includeDirs where it finds system headers, in order
 * @param libraryDirs where it finds system libraries, in order
 * @param facts what makes it this compiler
 */
public record Compiler(
        List<String> words,
        Family family,
        String version,
        Target target,
        List<Path> includeDirs,
        List<Path> libraryDirs,
        List<Fact> facts) {

    /** A rule's condition {@code compiler} has these names in lower case. */
    public enum Family {
        GCC,
        CLANG,
        RUSTC
    }

    public int majorVersion() {
        return Integer.parseInt("0" + version.replaceFirst("\\D.*", ""));
    }

    public boolean isClang() {
        return family == Family.CLANG;
    }
}
