package dev.nativeimport.targets;

import dev.nativeimport.abi.model.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Windows, as MinGW-w64 and the compilers that copy it build for it. */
record WindowsTarget(String arch, boolean zig) implements Target {
    /** The loader goes by a file's name in any case, and would take a module Zlib1 for the zlib1.dll that it needs. */
    private static final String ENDING = ".module.dll";

    @Override
    public Destination destination() {
        return new Destination("windows", arch, false);
    }

    @Override
    public LinkerSyntax linker() {
        return new GnuLinkerSyntax(true, zig);
    }

    @Override
    public String sharedLibrary(String name) {
        return name + ENDING;
    }

    @Override
    public List<String> libraryFiles(String name) {
        return Stream.of("lib%s.dll.a", "%s.dll.a", "lib%s.a", "%s.lib", "lib%s.lib", "lib%s.dll", "%s.dll")
                .map(form -> form.replace("%s", name))
                .toList();
    }

    @Override
    public @Nullable String libraryName(String fileName) {
        if (fileName.endsWith(ENDING)) {
            return fileName.substring(0, fileName.length() - ENDING.length());
        }
        return isLibrary(fileName) ? fileName.replaceAll("(?i)^lib|(\\.dll)?\\.(a|lib|dll)$", "") : null;
    }

    @Override
    public boolean isSharedLibrary(String path) {
        return path.matches("(?i).*\\.dll");
    }

    @Override
    public boolean isLibrary(String path) {
        return path.matches("(?i).*\\.(a|lib|dll)");
    }

    @Override
    public boolean isRuntimeLibrary(String fileName) {
        return fileName.matches("(?i)(kernel32|ntdll|msvcrt|ucrtbase|api-ms-win-.*)\\.dll");
    }

    // The compiler's own libraries follow, and go into the module: their DLLs are in no folder that Windows searches.
    @Override
    public List<String> usualLibraries(boolean llvmOpenMp) {
        // There is no static libomp.
        return zig || llvmOpenMp ? List.of() : List.of("-static-libgcc", "-Wl,-Bstatic");
    }

    @Override
    public List<Path> localLibraryDirs() {
        return List.of();
    }

    @Override
    public List<Path> usualLibraryDirs() {
        return List.of();
    }

    @Override
    public boolean isSystemHeader(Path path) {
        return false;
    }

    @Override
    public List<String> sharedCodeFlags() {
        return List.of();
    }

    // gcc spills AVX registers to a stack that it has not aligned for them here (its bug 54412).
    @Override
    public List<String> thisProcessorFlags(boolean clang) {
        return clang ? List.of("-march=native") : List.of("-march=native", "-mno-avx");
    }

    // A linker reads an import library in lib, and the DLL is beside that or in bin.
    @Override
    public @Nullable Path loadedFor(String needed, Path read) {
        return !isLibrary(read.toString())
                ? null
                : Stream.of(needed, "../bin/" + needed)
                        .map(name -> read.resolveSibling(name).normalize())
                        .filter(Files::isRegularFile)
                        .findFirst()
                        .orElse(null);
    }

    @Override
    public int sizeOfLong() {
        return 4;
    }

    @Override
    public long largestResultInRegisters() {
        return 8;
    }

    // Only the size of a struct decides how it is passed.
    @Override
    public boolean isPlain(
            Type.Struct struct, BitFields source, Function<Type.Struct, BitFields.Definition> definitions) {
        return !(source.loneFloatCounts() && isOneFloat(struct));
    }

    private static boolean isOneFloat(Type type) {
        return switch (type) {
            case Type.Struct struct ->
                struct.fields().stream()
                        .anyMatch(field -> field.type().size() == struct.size() && isOneFloat(field.type()));
            case Type.Array array -> array.length() == 1 && isOneFloat(array.element());
            default -> type instanceof Type.Scalar scalar && scalar.kind() == Type.Scalar.Kind.FLOAT;
        };
    }
}
