package dev.nativeimport.abi.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A native type. Values are finite trees: a pointer names a struct by an {@link Opaque}, and never contains it. */
public sealed interface Type {
    @SuppressWarnings("ClassInitializationDeadlock") // Nothing else makes a None, so this is always initialised first.
    Type VOID = new None();

    /** Returns the type as the module's author would write it. */
    String spelling();

    /** Returns the bytes in a value, or 0 if that is unknown. */
    default long size() {
        return 0;
    }

    /** No value. */
    record None() implements Type {
        @Override
        public String spelling() {
            return "void";
        }
    }

    /** A number or a truth value. */
    record Scalar(Kind kind, long size, boolean signed, String spelling) implements Type {
        public static final Scalar INT = new Scalar(Kind.INTEGER, 4, true, "int");
        public static final Scalar INT64 = new Scalar(Kind.INTEGER, 8, true, "int64_t");
        public static final Scalar DOUBLE = new Scalar(Kind.FLOAT, 8, true, "double");
        public static final Scalar CHAR = new Scalar(Kind.CHAR, 1, true, "char");

        /**
         * {@code CHAR} is plain {@code char} alone; its signed and unsigned kin are integers. {@code LONG} is C's {@code long}
         * where that has 32 bits. Bundles hold these names.
         */
        public enum Kind {
            BOOL,
            CHAR,
            INTEGER,
            ENUM,
            FLOAT,
            LONG
        }

        /** Returns the element of the Java array that stands for several of these. */
        public Class<?> element() {
            return kind == Kind.LONG ? long.class : bits();
        }

        /** Returns the Java primitive with the same bits. */
        public Class<?> bits() {
            if (kind == Kind.BOOL) {
                return boolean.class;
            }
            if (kind == Kind.FLOAT) {
                return size == 4 ? float.class : double.class;
            }
            return size == 1 ? byte.class : size == 2 ? short.class : size == 4 ? int.class : long.class;
        }

        /** Returns the Java primitive of generated code, in which a narrow unsigned value is never negative. */
        public Class<?> javaType() {
            if (kind == Kind.ENUM) {
                return size == 8 ? long.class : int.class;
            }
            return kind == Kind.INTEGER && !signed ? (size < 4 ? int.class : long.class) : element();
        }
    }

    /**
     * C's {@code long double} where that has 16 bytes: the x87's 80 bits, or else IEEE's 128. Java sees a
     * {@code double}.
     */
    record LongDouble(boolean x87, String spelling) implements Type {
        @Override
        public long size() {
            return 16;
        }
    }

    /** A member of a struct for which no Java value can stand, and why. It has its place all the same. */
    record Raw(String spelling, long size, String reason) implements Type {}

    /**
     * A pointer to data.
     *
     * @param readOnly whether the data is {@code const}
     * @param alignment what a copy of the data must be aligned to, if that is more than {@link #USUAL_ALIGNMENT}; or 0
     */
    record Pointer(Type target, boolean readOnly, long alignment) implements Type {
        /** Every copy has this alignment. */
        public static final int USUAL_ALIGNMENT = 32;

        public Pointer(Type target, boolean readOnly) {
            this(target, readOnly, 0);
        }

        public boolean toCharacters() {
            return target instanceof Scalar scalar && scalar.kind() == Scalar.Kind.CHAR;
        }

        /** Returns whether this is {@code char **}, in any constness. */
        public boolean toStrings() {
            return target instanceof Pointer inner && inner.toCharacters();
        }

        /** Returns the name of the struct, union or incomplete type that it points to, or nothing. */
        public String struct() {
            return target instanceof Opaque opaque ? opaque.struct() : "";
        }

        public boolean isString() {
            return readOnly && toCharacters();
        }

        /** Returns the bytes in one of the elements that a bound counts, or 0 if that is unknown. */
        public long elementSize() {
            return target instanceof None ? 1 : target.size();
        }

        /** Returns the word for such an element. */
        public String elementWord() {
            return target instanceof None ? "byte" : "element";
        }

        @Override
        public long size() {
            return 8;
        }

        @Override
        public String spelling() {
            return target instanceof Pointer
                    ? target.spelling() + (readOnly ? "const *" : "*")
                    : (readOnly ? "const " : "") + target.spelling() + " *";
        }
    }

    /** What a pointer points to, when that is no scalar. {@code struct} names one of {@link Api#types}, or is empty. */
    record Opaque(String spelling, long size, String struct) implements Type {
        /** While building, this and a spelling follow the name of a type that has no size. */
        public static final String INCOMPLETE = Struct.NAMESAKE + "?";
    }

    /** Elements in place. A length of 0 is one that the compiler did not know. */
    record Array(Type element, long length) implements Type {
        public boolean ofCharacters() {
            return element instanceof Scalar scalar && scalar.kind() == Scalar.Kind.CHAR;
        }

        /** Returns the element of the last dimension of an array, and any other type as it is. */
        public static Type innermost(Type type) {
            return type instanceof Array array ? innermost(array.element) : type;
        }

        @Override
        public long size() {
            return element.size() * length;
        }

        @Override
        public String spelling() {
            return element.spelling() + "[" + length + "]";
        }
    }

    /**
     * A struct or a union. No two in one {@link Api} of this release have one {@code name}.
     *
     * @param plain whether {@link Plain} lets it cross by value. That matters only while building, and is not stored.
     */
    record Struct(
            String name, String spelling, boolean union, long size, long alignment, List<Field> fields, boolean plain)
            implements Type {
        /** While building, this and a number follow the name of a struct that shares it with another. */
        public static final String NAMESAKE = "#";

        public Struct(String name, String spelling, boolean union, long size, long alignment, List<Field> fields) {
            this(name, spelling, union, size, alignment, fields, false);
        }
        /** Returns the fields that hold a value, which a flexible array member does not. */
        public List<Field> components() {
            List<Field> components = new ArrayList<>();
            for (Field field : fields) {
                if (!(field.type instanceof Array array && array.length == 0)) {
                    components.add(field);
                }
            }
            return components;
        }

        /** Returns its last member if that is a flexible array, or null. */
        public @Nullable Field flexible() {
            return !union && !fields.isEmpty() && fields.getLast().type instanceof Array array && array.length == 0
                    ? fields.getLast()
                    : null;
        }

        /** Returns the fields that C can name: in place of an anonymous union or struct, its members. */
        public List<Field> named() {
            List<Field> named = new ArrayList<>();
            for (Field field : fields) {
                if (field.type instanceof Struct inner
                        && field.name.matches("anon\\d+")
                        && inner.name.matches(".*_" + field.name + "_*")) {
                    for (Field each : inner.named()) {
                        named.add(each.movedBy(field.bitOffset));
                    }
                } else {
                    named.add(field);
                }
            }
            Set<String> names = new HashSet<>();
            for (Field field : named) {
                if (!names.add(field.name)) {
                    // C would not allow that, so a member is really called anon1.
                    return fields;
                }
            }
            return named;
        }
    }

    /** A member of a struct, at {@code bitOffset}. {@code bitWidth} is 0 unless it is a bit-field. */
    record Field(String name, Type type, long bitOffset, int bitWidth) {
        public long offset() {
            return bitOffset / 8;
        }

        public Field movedBy(long bits) {
            return new Field(name, type, bitOffset + bits, bitWidth);
        }

        public Field withType(Type other) {
            return new Field(name, other, bitOffset, bitWidth);
        }
    }

    /** A pointer to a function. {@code name} is its typedef, or empty. */
    record Callback(String name, Signature signature) implements Type {
        @Override
        public long size() {
            return 8;
        }

        @Override
        public String spelling() {
            return name.isEmpty() ? signature.declaration("(*)") : name;
        }
    }

    /** UTF-8 with a length, such as {@code std::string}. Crosses through a shim. */
    record Text(String spelling) implements Type {}

    /** Scalars with a length, such as {@code std::vector}. Crosses through a shim. */
    record Sequence(Scalar element, boolean writable, String spelling, boolean nullable) implements Type {
        public Sequence(Scalar element, boolean writable, String spelling) {
            this(element, writable, spelling, false);
        }
    }

    /**
     * A value whose type is known only when it exists, as in Python. Crosses through a shim.
     *
     * @param shown the type that a generated class shows for it, or {@link #VOID} for {@code Object}
     */
    record Dynamic(String spelling, Form form, Type shown) implements Type {
        /** What an argument is taken for. Bundles hold these names. */
        public enum Form {
            VALUE,
            /** As a value, but arrays go as memory, and what is written there comes back. */
            BUFFER,
            /** The same, but native code lays the elements out column by column, and so cannot share the others' copy. */
            COLUMNS,
            /** All further arguments. */
            REST
        }

        public Dynamic(String spelling) {
            this(spelling, Form.VALUE, VOID);
        }
    }

    /** An object of the {@link NativeClass} of this name, which crosses as its address. */
    record Handle(String spelling, Passing passing) implements Type {
        /** Returns whether it crosses with the address of a share, or of what it holds. */
        public boolean hasSecondAddress() {
            return passing == Passing.SHARED || passing == Passing.HOLDING;
        }

        /** Who may use the object, and who ends it. Bundles hold these names. */
        public enum Passing {
            /** An argument, for the call. */
            LENT,
            /** The same, while no other call has it. What was borrowed from it before ends. */
            EXCLUSIVE,
            /** An argument that the object which is being made, or else the first argument, goes on using. */
            KEPT,
            /** An argument that the callee ends, or a result that Java does. */
            MOVED,
            /** A result that is part of the first argument: it keeps that alive, and ends with it. */
            BORROWED,
            /** A result that native code ends. */
            FOREIGN,
            /** An argument of which the callee takes a share, or a result of which Java gets one. */
            SHARED,
            /** A result that Java ends, and that comes with copies of its arguments, which it points to. */
            HOLDING,
            /** A result that Java ends, and that points into the first argument: it keeps that alive, and ends with it. */
            VIEW,
            /** Like {@link #BORROWED}, which for a guarded class is read-only, as are {@link #FOREIGN} and {@link #LENT}. */
            MUTABLE,
            /** A result that is a field of the first argument, and to use which is to use that. */
            FIELD
        }
    }

    /** A value that is made of others, and crosses through a shim as a packed copy. */
    record Composite(String spelling, Shape shape, List<Type> parts) implements Type {
        /** Bundles hold these names. Each has one part, unless it says otherwise. */
        public enum Shape {
            OPTIONAL,
            /** Of anything but numbers, which make a {@link Sequence}. */
            ARRAY,
            /** Has the key and the value. */
            MAP,
            /** An array that Java gets as an iterator. Only a result. */
            ITERATOR,
            /** A Java lambda. Has the result, and then each parameter. */
            FUNCTION,
            /** A C string that is copied before what it points into ends. Only a result. Has the pointer. */
            C_STRING,
            /** UTF-16 or UTF-32. Has the number that is one unit. */
            WIDE_TEXT,
            /** A parameter whose elements the callee may replace. Has them as they go in, and as they come out. */
            CELL
        }

        /** Returns a type, and all that it is made of at any depth. */
        public static List<Type> within(Type type) {
            List<Type> all = new ArrayList<>(List.of(type));
            if (type instanceof Composite composite) {
                for (Type part : composite.parts) {
                    all.addAll(within(part));
                }
            }
            return all;
        }

        public static boolean is(Type type, Shape shape) {
            return type instanceof Composite composite && composite.shape == shape;
        }

        /** Returns that of a {@link Shape#FUNCTION}. */
        public Signature signature() {
            return new Signature(
                    parts.getFirst(),
                    parts.stream()
                            .skip(1)
                            .map(part -> new Signature.Parameter("", part))
                            .toList(),
                    false);
        }
    }

    /** A number that is a constant of the {@link ObjectModel.Enumeration} of this name. */
    record Enumerated(String spelling, Scalar number) implements Type {}

    /** A C++ reference. Only between the debug info and the shim that removes it. */
    record Reference(Type target, boolean readOnly) implements Type {
        @Override
        public String spelling() {
            return (readOnly ? "const " : "") + target.spelling() + " &";
        }
    }

    /** A type that cannot cross, and why. Never part of an {@link Api}. */
    record Unsupported(String spelling, String reason) implements Type {}
}
