package dev.nativeimport.abi.model;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something of a library that Java sees as a method. */
public sealed interface Member {
    String name();

    /** Returns the member in the style of C. */
    String declaration();

    /** Returns every type that crosses when the member is used. */
    List<Type> types();

    Member renamed(String newName);

    /** Where to find an address: at the symbol itself or, if {@code indirect}, in the pointer that lies there. */
    record Symbol(String name, boolean indirect) {}

    /**
     * A function.
     *
     * @param shim the symbol of a function to call in its place, by the convention in docs/stored.md; or empty
     * @param freedBy the function that frees the result, or null
     * @param brief whether its machine code is proven to end quickly
     */
    record Function(
            String name,
            Signature signature,
            Symbol symbol,
            String shim,
            @Nullable Symbol freedBy,
            boolean brief) implements Member {
        public Function(String name, Signature signature, Symbol symbol) {
            this(name, signature, symbol, "", null, false);
        }

        /** Returns whether a call may skip the JVM's transition to native code with no setting. */
        public boolean isShortcut() {
            boolean scalars = brief
                    && (shim.isEmpty() || (isOwnShim() && !Obstacles.isReplied(signature.result())))
                    && !signature.variadic();
            for (Signature.Parameter parameter : signature.parameters()) {
                scalars &= parameter.type() instanceof Type.Scalar;
            }
            return scalars;
        }

        /** Returns whether it is nothing but its shim. Such a function has the typed spelling in any module. */
        public boolean isOwnShim() {
            return shim.equals(symbol.name());
        }

        /** Returns whether its result is a string that is copied and then freed. */
        public boolean ownsText() {
            return freedBy != null
                    && signature.result() instanceof Type.Pointer pointer
                    && pointer.struct().isEmpty();
        }

        /** Returns the name of the type that its result points to if that is an owned {@code Ptr}, or nothing. */
        public String ownedStruct() {
            return freedBy != null && signature.result() instanceof Type.Pointer pointer ? pointer.struct() : "";
        }

        @Override
        public Function renamed(String newName) {
            return new Function(newName, signature, symbol, shim, freedBy, brief);
        }

        public Function ownedBy(Symbol free) {
            return new Function(name, signature, symbol, shim, free, brief);
        }

        public Function through(String newShim, Signature newSignature) {
            return new Function(name, newSignature, symbol, newShim, freedBy, brief);
        }

        @Override
        public String declaration() {
            return signature.declaration(name);
        }

        @Override
        public List<Type> types() {
            return signature.types();
        }
    }

    /** A global. */
    record Variable(String name, Type type, Symbol symbol, boolean readOnly) implements Member {
        @Override
        public Variable renamed(String newName) {
            return new Variable(newName, type, symbol, readOnly);
        }

        @Override
        public String declaration() {
            return Signature.declare(type, name);
        }

        @Override
        public List<Type> types() {
            return List.of(type);
        }
    }

    /** A value that the compiler worked out. {@code bytes} holds one byte in each character. */
    record Constant(String name, Type type, String bytes) implements Member {
        public static Constant whole(String name, Type.Scalar type, long value) {
            byte[] bytes = ByteBuffer.allocate(Long.BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putLong(value)
                    .array();
            return new Constant(name, type, new String(bytes, 0, (int) type.size(), StandardCharsets.ISO_8859_1));
        }

        @Override
        public Constant renamed(String newName) {
            return new Constant(newName, type, bytes);
        }

        @Override
        public String declaration() {
            return Signature.declare(type, name);
        }

        @Override
        public List<Type> types() {
            return List.of(type);
        }
    }
}
