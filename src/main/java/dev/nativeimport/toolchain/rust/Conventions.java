package dev.nativeimport.toolchain.rust;

import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.toolchain.Compiler;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where Rust passes a value otherwise than C would pass one with the same debug info. */
record Conventions(Outline outline) {
    /** Returns whether an ABI is C's, on the targets where rustc accepts it and we run. */
    static boolean isC(String abi) {
        return abi.matches("(C|system|sysv64|cdecl)(-unwind)?");
    }

    static boolean unwinds(String abi) {
        return abi.equals(Item.RUST_ABI) || abi.endsWith("-unwind");
    }

    /**
     * Returns whether an old rustc could put a struct on the stack with less alignment than the callee counts on. Then
     * even a call from Rust may crash. Two small parameters always fit in registers.
     */
    static boolean misalignsArguments(Compiler rustc, Signature signature) {
        return rustc.version().matches("1\\.([0-6]\\d|7[0-2])\\..*")
                && signature.parameters().stream()
                        .map(Signature.Parameter::type)
                        .anyMatch(type -> type instanceof Type.Struct struct
                                && struct.alignment() > 8
                                && (struct.size() > 16 || signature.parameters().size() > 2));
    }

    /** Returns the structs that a signature passes by value, and those inside them. */
    static Stream<Type.Struct> structs(Signature signature) {
        return signature.types().stream()
                .flatMap(Conventions::parts)
                .filter(Type.Struct.class::isInstance)
                .map(Type.Struct.class::cast);
    }

    private static Stream<Type> parts(Type type) {
        return Stream.concat(
                Stream.of(type),
                switch (type) {
                    case Type.Struct struct ->
                        struct.fields().stream().map(Type.Field::type).flatMap(Conventions::parts);
                    case Type.Array array -> parts(array.element());
                    default -> Stream.empty();
                });
    }

    boolean passesOnlyReprC(Signature signature) {
        return structs(signature).allMatch(outline::isReprC);
    }

    /**
     * Returns whether rustc's C ABI passes each struct as C would pass one with that layout. It does, except that it
     * widens the one narrow number in a struct that is not {@code repr(C)}, as if the struct were not there.
     */
    boolean followsLayout(Signature signature) {
        return signature.types().stream()
                .noneMatch(type -> type instanceof Type.Struct struct
                        && !outline.isReprC(struct)
                        && struct.size() < 4
                        && parts(struct).filter(Type.Scalar.class::isInstance).count() == 1);
    }

    /** Returns why FFM cannot make or call the function pointers that a type holds, or null. */
    @Nullable
    String ofPointers(Type type, List<Token> written) {
        List<Signature> pointers = pointers(type).toList();
        if (pointers.isEmpty()) {
            return null;
        }
        Set<String> abis = outline.conventions(written);
        for (String abi : abis) {
            if (!isC(abi) && !abi.equals(Item.RUST_ABI)) {
                return "it holds a pointer to an extern \"" + abi + "\" function; make that extern \"C\"";
            }
        }
        // Numbers and addresses go in the same registers under Rust's own ABI, and structs do not.
        if ((abis.isEmpty() || abis.contains(Item.RUST_ABI))
                && pointers.stream().flatMap(Conventions::structs).findAny().isPresent()) {
            return "it holds a function pointer that passes a struct, and not all of its function pointers are written extern \"C\"";
        }
        return pointers.stream().allMatch(this::followsLayout)
                ? null
                : "it holds a function pointer that passes a narrow number in a struct that is not #[repr(C)]";
    }

    private static Stream<Signature> pointers(Type type) {
        return parts(type)
                .flatMap(part -> part instanceof Type.Callback callback
                        ? Stream.concat(
                                Stream.of(callback.signature()),
                                callback.signature().types().stream().flatMap(Conventions::pointers))
                        : Stream.empty());
    }
}
