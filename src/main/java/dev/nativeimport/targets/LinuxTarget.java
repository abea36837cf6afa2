package dev.nativeimport.targets;

import dev.nativeimport.abi.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Linux with glibc or musl. */
record LinuxTarget(String arch, String triple) implements Target {
    private static final int IN_REGISTERS = 16;
    private static final int FLOATS_IN_REGISTERS = 32;

    private boolean isX86() {
        return arch.equals("x86_64");
    }

    @Override
    public String platform() {
        return "linux-" + arch + (triple.contains("musl") ? "-musl" : "-glibc");
    }

    @Override
    public LinkerSyntax linker() {
        return GnuLinkerSyntax.INSTANCE;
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
    public boolean isLibrary(String path) {
        return path.endsWith(".a") || isSharedLibrary(path);
    }

    @Override
    public boolean isRuntimeLibrary(String fileName) {
        return fileName.matches("(lib(c|m|mvec|stdc\\+\\+|gcc_s|g?omp|pthread)|ld-.*)\\.so.*");
    }

    @Override
    public List<String> usualLibraries() {
        return List.of("-lm");
    }

    @Override
    public List<Path> localLibraryDirs() {
        return List.of(Path.of("/usr/local/lib"));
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
    public String thisProcessorFlag() {
        return isX86() ? "-march=native" : "-mcpu=native";
    }

    @Override
    public int sizeOfLong() {
        return 8;
    }

    @Override
    public String integerType(long size) {
        return List.of("char", "short", "int", "long").get(Long.numberOfTrailingZeros(size));
    }

    @Override
    public long largestResultInRegisters() {
        return isX86() ? IN_REGISTERS : 64;
    }

    // An unnamed bit-field can move floats out of their registers.
    @Override
    public boolean isPlain(
            Type.Struct struct, BitFields source, Function<Type.Struct, BitFields.Definition> definitions) {
        if (struct.size() > FLOATS_IN_REGISTERS) {
            return true;
        }
        Bytes bytes = new Bytes();
        bytes.mark(struct, 0);
        boolean floatRegisters = isX86()
                ? struct.size() <= IN_REGISTERS
                        && (bytes.integers.get(0, 8).isEmpty()
                                || (struct.size() > 8
                                        && bytes.integers.get(8, 16).isEmpty()))
                : bytes.integers.isEmpty();
        if (!floatRegisters) {
            return true;
        }
        // On AArch64 FFM gives each member of a union of floats a register, where the ABI has them share one;
        // and it does not see the floats in an array of structs or of arrays.
        if ((bytes.union || bytes.nestedArray) && !isX86()) {
            return false;
        }
        bytes.floats.or(bytes.integers);
        boolean room =
                bytes.union || bytes.floats.cardinality() < struct.size() || !isX86() || source.zeroWidthCounts();
        return !room || bytes.parts.stream().map(definitions).noneMatch(source::mayHaveUnnamed);
    }

    /** Which bytes of a small struct hold which kind of number. */
    private static final class Bytes {
        final BitSet floats = new BitSet();
        final BitSet integers = new BitSet();
        final List<Type.Struct> parts = new ArrayList<>();
        boolean union;
        boolean nestedArray;

        void mark(Type type, long offset) {
            switch (type) {
                case Type.Struct struct -> {
                    union |= struct.union();
                    parts.add(struct);
                    struct.fields().forEach(field -> mark(field.type(), offset + field.offset()));
                }
                case Type.Array array -> {
                    nestedArray |= !(array.element() instanceof Type.Scalar);
                    LongStream.range(0, array.length())
                            .forEach(i -> mark(
                                    array.element(),
                                    offset + i * array.element().size()));
                }
                default ->
                    (type instanceof Type.Scalar scalar && scalar.kind() == Type.Scalar.Kind.FLOAT ? floats : integers)
                            .set((int) offset, (int) (offset + type.size()));
            }
        }
    }
}
