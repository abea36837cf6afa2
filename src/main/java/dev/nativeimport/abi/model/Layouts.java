package dev.nativeimport.abi.model;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BOOLEAN;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_CHAR;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import java.lang.foreign.GroupLayout;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.SequenceLayout;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;

/** Native types as FFM memory layouts. */
public final class Layouts {
    private Layouts() {}

    public static long alignment(Type type) {
        if (type instanceof Type.Struct struct) {
            return struct.alignment();
        }
        return type instanceof Type.Array array
                ? alignment(array.element())
                : type instanceof Type.Raw ? 1 : Math.max(1, type.size());
    }

    /** Returns the alignment that a struct's members ask for. */
    static long widest(Type.Struct struct) {
        long widest = 1;
        for (Type.Field field : struct.fields()) {
            widest = Math.max(widest, alignment(field.type()));
        }
        return widest;
    }

    public static long align(long offset, long alignment) {
        return (offset + alignment - 1) & -alignment;
    }

    /** Returns the layout of a type that has a size. Bit-fields, which a layout cannot name, are padding in it. */
    public static MemoryLayout of(Type type) {
        return of(type, Long.MAX_VALUE);
    }

    /** Returns the layout with which FFM passes a plain struct: without the alignment that a typedef adds. */
    public static MemoryLayout byValue(Type.Struct struct) {
        return of(struct, widest(struct));
    }

    /** Returns whether two layouts have the same members at the same places, however they are aligned. */
    public static boolean sameShape(MemoryLayout one, MemoryLayout other) {
        if (one.getClass() != other.getClass()
                || one.byteSize() != other.byteSize()
                || !one.name().equals(other.name())) {
            return false;
        }
        List<MemoryLayout> parts = parts(one);
        List<MemoryLayout> others = parts(other);
        boolean same = parts.size() == others.size();
        for (int i = 0; same && i < parts.size(); i++) {
            same = sameShape(parts.get(i), others.get(i));
        }
        return same;
    }

    private static List<MemoryLayout> parts(MemoryLayout layout) {
        if (layout instanceof GroupLayout group) {
            return group.memberLayouts();
        }
        return layout instanceof SequenceLayout array ? List.of(array.elementLayout()) : List.of();
    }

    private static MemoryLayout of(Type type, long mostAligned) {
        if (type instanceof Type.Array array) {
            // A typedef may ask for more alignment than the elements of an array can all have.
            long stride = array.element().size();
            return MemoryLayout.sequenceLayout(
                    array.length(),
                    of(array.element(), stride == 0 ? mostAligned : Math.min(mostAligned, Long.lowestOneBit(stride))));
        }
        long alignment = Math.min(alignment(type), mostAligned);
        if (type instanceof Type.Struct struct) {
            return group(struct, alignment).withByteAlignment(alignment);
        }
        if (type instanceof Type.LongDouble || type instanceof Type.Raw) {
            return MemoryLayout.sequenceLayout(type.size(), JAVA_BYTE);
        }
        return (type instanceof Type.Scalar scalar ? of(scalar.bits()) : ADDRESS).withByteAlignment(alignment);
    }

    /** Returns the layout of a Java primitive. */
    public static ValueLayout of(Class<?> primitive) {
        return switch (primitive.getName()) {
            case "boolean" -> JAVA_BOOLEAN;
            case "byte" -> JAVA_BYTE;
            case "char" -> JAVA_CHAR;
            case "short" -> JAVA_SHORT;
            case "int" -> JAVA_INT;
            case "float" -> JAVA_FLOAT;
            case "double" -> JAVA_DOUBLE;
            default -> JAVA_LONG;
        };
    }

    private static GroupLayout group(Type.Struct struct, long alignment) {
        List<Type.Field> fields = new ArrayList<>();
        for (Type.Field field : struct.fields()) {
            if (field.bitWidth() == 0) {
                // Rust orders the fields of a struct without repr(C) as it likes.
                int at = fields.size();
                while (at > 0 && fields.get(at - 1).offset() > field.offset()) {
                    at--;
                }
                fields.add(at, field);
            }
        }
        List<MemoryLayout> members = new ArrayList<>();
        long end = 0;
        for (Type.Field field : fields) {
            if (field.offset() > end) {
                members.add(MemoryLayout.paddingLayout(field.offset() - end));
            }
            members.add(of(field.type(), Long.lowestOneBit(field.offset() | alignment))
                    .withName(field.name()));
            end = Math.max(end, field.offset() + field.type().size());
        }
        if (struct.size() > end) {
            members.add(MemoryLayout.paddingLayout(struct.union() ? struct.size() : struct.size() - end));
        }
        MemoryLayout[] layouts = members.toArray(new MemoryLayout[0]);
        return struct.union() ? MemoryLayout.unionLayout(layouts) : MemoryLayout.structLayout(layouts);
    }
}
