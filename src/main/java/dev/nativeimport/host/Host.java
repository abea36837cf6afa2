package dev.nativeimport.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.error.BuildException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that we ask of the operating system and that Java has no portable way to ask. No method starts a process. */
public sealed interface Host permits UnixHost, WindowsHost {
    @SuppressWarnings("ClassInitializationDeadlock") // Nothing else makes a host.
    Host CURRENT = Platform.isWindows() ? new WindowsHost() : Platform.isMac() ? new MacHost() : new LinuxHost();

    /** Throws if modules cannot be built here. */
    default void requireSupported() {
        String name = Platform.os() + "-" + Platform.arch();
        if (!List.of("linux-x86_64", "linux-aarch64", "windows-x86_64", "macos-x86_64", "macos-aarch64")
                .contains(name)) {
            throw new BuildException(
                    "native modules need Linux or macOS on x86_64 or aarch64, or Windows on x86_64, and this is "
                            + System.getProperty("os.name") + " on " + Platform.arch()
                            + ". Use such a machine or a container.");
        }
    }

    /** Returns the platform whose libraries run here, as a bundle names it: {@code linux-x86_64-glibc}. */
    String platform();

    /** Returns the make and features of the processor: what {@code -march=native} goes by. */
    String cpu();

    /** Returns the stamp of a file, following links, or null if there is no such file. */
    @Nullable
    Stamp stamp(Path file);

    boolean sameOwner(Path one, Path other);

    Exposure exposure(Path file) throws IOException;

    /** Returns how a user takes away others' right to write to a folder, to follow "empty it and". */
    String howToMakePrivate();

    /** Makes a folder, and any that are missing above it, for this user alone. */
    void createPrivateFolder(Path folder) throws IOException;

    String home();

    /** Returns the user's cache folder, or a private temporary one where the user has no home to write to. */
    Path cacheHome();

    /** Returns a cache folder for this user among the temporary files. */
    Path temporaryCacheHome();

    /** Returns a folder for temporary files whose path is short enough for a socket. */
    Path socketHome();

    /** Returns whether a socket can be a file, which only those can reach who may enter its folder. */
    boolean hasSocketFiles();

    /** Returns bytes that nobody can guess. */
    byte[] secret(int length);

    /** Returns the words to give a {@link ProcessBuilder} so that the program gets these. Throws if there are none. */
    List<String> forAProcess(List<String> words);

    /** Changes the {@code inherited} environment of a process into the one that a program needs, with some variables set. */
    default void prepare(Map<String, String> inherited, Map<String, String> variables, @Nullable Path program) {
        inherited.putAll(variables);
    }

    /** Returns the text that a tool has written. */
    default String decode(byte[] output) {
        return new String(output, UTF_8);
    }

    /** Returns how many characters the working directory of a process may have. */
    default int longestFolder() {
        return Integer.MAX_VALUE;
    }

    /** Returns how many characters a command may safely have. */
    int longestCommand();

    /** Returns the folders, each with {@code include} and {@code lib}, that have installed packages and that compilers pass over. */
    List<Path> packagePrefixes();

    /** Returns how to get a compiler for C or C++, as the start of a sentence. */
    String howToInstall(String language, String debianPackage);

    /** Returns the executable that a command word means under a search path, or null. */
    @Nullable
    Path which(String program, @Nullable String searchPath);

    /** Returns the file that is always empty. */
    File nullDevice();

    /** Returns the files that this user's processes have in memory, where the system tells. */
    Set<File> mappedFiles();

    boolean standardErrorIsTerminal();
}
