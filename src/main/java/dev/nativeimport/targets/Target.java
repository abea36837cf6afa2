package dev.nativeimport.targets;

import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.host.Platform;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The system and architecture that a compiler builds for. Under a cross compiler that is not the host. */
public sealed interface Target permits LinuxTarget, MacTarget, WindowsTarget {
    /** Returns the target for a compiler's name of it, such as {@code x86_64-linux-gnu}. */
    static Target of(String triple) {
        return of(triple, false);
    }

    /** {@code zig} is whether zig links for it, which knows fewer flags than the linkers that it stands in for. */
    static Target of(String triple, boolean zig) {
        String arch = Platform.arch(triple.split("-", -1)[0]);
        if (triple.contains("-windows") || triple.contains("-mingw")) {
            return new WindowsTarget(arch, zig);
        }
        return triple.contains("-darwin") || triple.contains("-macos")
                ? new MacTarget(arch, zig)
                : new LinuxTarget(arch, triple.contains("musl"), zig);
    }

    /** Returns this JVM's system and architecture, for where no compiler has been asked. */
    static Target ofHost() {
        return of(Platform.arch() + "-" + Platform.os());
    }

    Destination destination();

    default String arch() {
        return destination().arch();
    }

    /** Returns the name of the platform in a bundle, such as {@code linux-x86_64-glibc}. */
    default String platform() {
        return destination().platform();
    }

    default boolean isLinux() {
        return this instanceof LinuxTarget;
    }

    boolean zig();

    LinkerSyntax linker();

    /** Returns the file name of the shared library {@code name}. */
    String sharedLibrary(String name);

    /** Returns the file names under which a linker seeks the library {@code name}, in order. */
    List<String> libraryFiles(String name);

    /** The reverse of {@link #libraryFiles}: returns the name of the library in a file, or null. */
    @Nullable
    String libraryName(String fileName);

    boolean isSharedLibrary(String path);

    /** Returns whether a path is that of a shared or a static library. */
    default boolean isLibrary(String path) {
        return path.endsWith(".a") || isSharedLibrary(path);
    }

    /** Returns whether a needed library is part of a language's runtime, and prints nothing unless it is told to. */
    boolean isRuntimeLibrary(String fileName);

    /** Returns the libraries that every module links. {@code llvmOpenMp} is whether it links clang's for OpenMP too. */
    List<String> usualLibraries(boolean llvmOpenMp);

    /** Returns the folders that a linker searches even if its compiler does not name them. */
    List<Path> localLibraryDirs();

    /** Returns where the system's libraries usually are, for a compiler that does not tell. */
    List<Path> usualLibraryDirs();

    boolean isSystemHeader(Path path);

    /** Returns the flags for code that goes into a shared library, and calls its own functions directly. */
    List<String> sharedCodeFlags();

    /** Returns the flags for code that needs the very processor on which it is compiled. */
    List<String> thisProcessorFlags(boolean clang);

    /** Returns the flags for code that is to run on older versions of the system than the compiler's own. */
    default List<String> olderSystemFlags() {
        return List.of();
    }

    /** Returns the file that will be loaded for a needed name, if a file that the linker read leads to it; or null. */
    @Nullable
    Path loadedFor(String needed, Path read);

    /** Returns the bytes in C's {@code long}. */
    int sizeOfLong();

    /** Returns how C spells the integer of 1, 2, 4 or 8 bytes, without its sign. */
    default String integerType(long size) {
        return List.of("char", "short", "int", sizeOfLong() == 8 ? "long" : "long long")
                .get(Long.numberOfTrailingZeros(size));
    }

    /** Returns the bytes in the largest struct that a function may return in registers. */
    long largestResultInRegisters();

    /**
     * Returns whether FFM passes a struct as the compiler does, given that its members alone imply its layout.
     *
     * @param source what the source says of unnamed bit-fields, which debug info never shows
     * @param definitions tells how to find this struct in the source, and each one in it
     */
    boolean isPlain(Type.Struct struct, BitFields source, Function<Type.Struct, BitFields.Definition> definitions);

    /** Returns whether FFM puts the arguments where the compiler seeks them, given that each is plain by itself. */
    default boolean isPlain(Signature signature) {
        return true;
    }
}
