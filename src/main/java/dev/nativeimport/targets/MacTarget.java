package dev.nativeimport.targets;

import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** macOS, on Apple silicon or Intel. */
record MacTarget(String arch, boolean zig) implements Target {
    private static final int ARGUMENT_REGISTERS = 8;

    @Override
    public Destination destination() {
        return new Destination("macos", arch, false);
    }

    @Override
    public LinkerSyntax linker() {
        return AppleLinkerSyntax.INSTANCE;
    }

    @Override
    public String sharedLibrary(String name) {
        return "lib" + name + ".dylib";
    }

    @Override
    public List<String> libraryFiles(String name) {
        return List.of("lib" + name + ".tbd", sharedLibrary(name), "lib" + name + ".so", "lib" + name + ".a");
    }

    @Override
    public @Nullable String libraryName(String fileName) {
        return fileName.matches("lib.+\\.(a|so|dylib|tbd)") ? fileName.substring(3, fileName.lastIndexOf('.')) : null;
    }

    @Override
    public boolean isSharedLibrary(String path) {
        return path.matches(".*\\.(dylib|so|tbd)");
    }

    @Override
    public boolean isRuntimeLibrary(String fileName) {
        return fileName.matches("(.*/)?lib(System|c\\+\\+(abi)?|stdc\\+\\+|gcc_s|g?omp)\\.[\\w.]*dylib");
    }

    @Override
    public List<String> usualLibraries(boolean llvmOpenMp) {
        return List.of();
    }

    @Override
    public List<Path> localLibraryDirs() {
        return List.of();
    }

    @Override
    public List<Path> usualLibraryDirs() {
        return List.of(Path.of("/usr/local/lib"), Path.of("/usr/lib"));
    }

    @Override
    public boolean isSystemHeader(Path path) {
        return path.toString().contains(".sdk/");
    }

    @Override
    public List<String> sharedCodeFlags() {
        return List.of("-fPIC");
    }

    // For Apple silicon a compiler assumes the M1 already, and older ones refuse to be told.
    @Override
    public List<String> thisProcessorFlags(boolean clang) {
        return arch.equals("x86_64") ? List.of("-march=native") : List.of();
    }

    // zig has the version in its name for the target.
    @Override
    public List<String> olderSystemFlags() {
        return zig ? List.of() : List.of("-mmacosx-version-min=" + Destination.OLDEST_MACOS);
    }

    @Override
    public @Nullable Path loadedFor(String needed, Path read) {
        // The needed name is where the library says that it is installed, often with a version.

        return isSharedLibrary(read.toString())
                        && !read.toString().endsWith(".tbd")
                        && read.getFileName()
                                .toString()
                                .startsWith(new File(needed).getName().replaceFirst("\\..*", "."))
                ? read
                : null;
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

    // On Apple silicon an argument on the stack takes only its own size, and we pass every narrow number as an int.
    @Override
    public boolean isPlain(Signature signature) {
        long registers = 0;
        for (Signature.Parameter parameter :
                arch.equals("aarch64") ? signature.parameters() : List.<Signature.Parameter>of()) {
            Type type = parameter.type();
            if (type instanceof Type.Scalar && type.size() < 4 && registers >= ARGUMENT_REGISTERS) {
                return false;
            }
            boolean floating = type instanceof Type.Scalar scalar && scalar.kind() == Type.Scalar.Kind.FLOAT;
            registers += floating ? 0 : type.size() > 8 ? 2 : 1;
        }
        return true;
    }
}
