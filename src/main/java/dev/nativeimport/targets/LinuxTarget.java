package dev.nativeimport.targets;

import dev.nativeimport.abi.model.Type;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Linux with glibc or musl. */
record LinuxTarget(String arch, boolean musl, boolean zig) implements Target {
    @Override
    public Destination destination() {
        return new Destination("linux", arch, musl);
    }

    @Override
    public LinkerSyntax linker() {
        return new GnuLinkerSyntax(false, zig);
    }

    @Override
    public String sharedLibrary(String name) {
        return "lib" + name + ".so";
    }

    @Override
    public List<String> libraryFiles(String name) {
        return List.of(sharedLibrary(name), "lib" + name + ".a");
    }

    @Override
    public @Nullable String libraryName(String fileName) {
        return fileName.matches("lib.+\\.(a|so)") ? fileName.substring(3, fileName.lastIndexOf('.')) : null;
    }

    @Override
    public boolean isSharedLibrary(String path) {
        return path.matches(".*\\.so[.\\d]*");
    }

    @Override
    public boolean isRuntimeLibrary(String fileName) {
        return fileName.matches("(lib(c|m|mvec|stdc\\+\\+|gcc_s|g?omp|pthread)|ld-.*)\\.so.*");
    }

    @Override
    public List<String> usualLibraries(boolean llvmOpenMp) {
        return List.of("-lm");
    }

    @Override
    public List<Path> localLibraryDirs() {
        return zig ? List.of() : List.of(Path.of("/usr/local/lib"));
    }

    @Override
    public List<Path> usualLibraryDirs() {
        return Stream.of("/usr/local/lib", "/usr/lib/" + arch + "-linux-gnu", "/usr/lib64", "/usr/lib")
                .map(Path::of)
                .toList();
    }

    @Override
    public boolean isSystemHeader(Path path) {
        return path.startsWith("/usr/include");
    }

    @Override
    public List<String> sharedCodeFlags() {
        return List.of("-fPIC", "-fno-semantic-interposition");
    }

    @Override
    public List<String> thisProcessorFlags(boolean clang) {
        return List.of(arch.equals("x86_64") ? "-march=native" : "-mcpu=native");
    }

    // A file that has no such name beside it is a stub, which only serves for linking.
    @Override
    public @Nullable Path loadedFor(String needed, Path read) {
        Path file = read.resolveSibling(needed);
        try {
            return isSharedLibrary(read.toString()) && Files.mismatch(read, file) < 0 ? file : null;
        } catch (IOException _) {
            return null;
        }
    }

    @Override
    public int sizeOfLong() {
        return 8;
    }

    @Override
    public long largestResultInRegisters() {
        return RegisterStructs.largestResult(arch);
    }

    @Override
    public boolean isPlain(
            Type.Struct struct, BitFields source, Function<Type.Struct, BitFields.Definition> definitions) {
        return RegisterStructs.isPlain(arch, struct, source, definitions);
    }
}
