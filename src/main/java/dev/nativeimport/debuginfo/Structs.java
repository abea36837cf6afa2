package dev.nativeimport.debuginfo;

import dev.nativeimport.abi.Layouts;
import dev.nativeimport.abi.Obstacles;
import dev.nativeimport.abi.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads structs and unions (5.7), each once. */
final class Structs {
    private static final int PUBLIC = 1;
    private static final int MOST_MEMBERS = 100_000;

    private final Index index;
    private final Types types;
    private final Map<Integer, Type> known = new HashMap<>();
    private final IdentityHashMap<Type, Long> weights = new IdentityHashMap<>();
    private final Set<Integer> reading = new HashSet<>();
    private final Map<String, Die> pointees = new HashMap<>();
    private int cycles;

    Structs(Index index, Types types) {
        this.index = index;
        this.types = types;
    }

    private String name(Die die, String hint) {
        String typedef = index.typedefOf(die);
        return !typedef.isEmpty() ? typedef : !die.name().isEmpty() ? die.name() : hint;
    }

    private String spelling(Die die, String name) {
        if (!die.unit.isC()) {
            return index.scope(die).prefix() + (die.name().isEmpty() ? name : die.name());
        }
        return index.typedefOf(die).isEmpty() ? (die.tag == Dw.TAG_UNION_TYPE ? "union " : "struct ") + name : name;
    }

    /** Names a struct that a pointer leads to, without reading it. */
    Type.Opaque pointee(Die die, String hint) {
        String name = name(die, hint);
        long size = die.number(Dw.AT_BYTE_SIZE, 0);
        if (size <= 0 || name.isEmpty()) {
            return new Type.Opaque(spelling(die, name), Math.max(size, 0), "");
        }
        pointees.putIfAbsent(size + name, die);
        return new Type.Opaque(spelling(die, name), size, name);
    }

    @Nullable
    Type resolve(Type.Opaque pointee) {
        Die die = pointees.get(pointee.size() + pointee.struct());
        return die == null ? null : of(die, pointee.struct());
    }

    Type of(Die die, String hint) {
        Type type = known.get(die.offset);
        if (type != null) {
            return type;
        }
        String name = name(die, hint.isEmpty() ? "Anonymous" : hint);
        if (!reading.add(die.offset)) {
            // Possible through a member that points to a function which takes this struct by value.
            cycles++;
            return new Type.Unsupported(name, name + " refers to itself");
        }
        int cyclesBefore = cycles;
        type = read(die, name, spelling(die, name));
        reading.remove(die.offset);
        if (cycles == cyclesBefore || reading.isEmpty()) {
            known.put(die.offset, type);
        }
        return type;
    }

    private Type read(Die die, String name, String spelling) {
        if (!die.unit.isC() && spelling.startsWith("std::") && !die.unit.isRust()) {
            return StandardLibrary.type(die.name(), spelling);
        }
        if (die.name().equals("__va_list")) {
            return new Type.Unsupported("va_list", "va_list has no exact Java equivalent");
        }
        long size = die.number(Dw.AT_BYTE_SIZE, -1);
        List<Die> children = die.children();
        if (!die.unit.isC()
                && (size < 0
                        || spelling.contains("<")
                        || children.stream().anyMatch(child -> makesClass(die, child)))) {
            return die.unit.isRust()
                    ? new Type.Unsupported(spelling, spelling + " is not a plain #[repr(C)] struct")
                    : StandardLibrary.needsClass(spelling);
        }
        if (size < 0 || size > Integer.MAX_VALUE) {
            return new Type.Unsupported(spelling, spelling + " is incomplete or too large");
        }
        boolean union = die.tag == Dw.TAG_UNION_TYPE;
        List<Type.Field> fields = new ArrayList<>();
        long declared = die.number(Dw.AT_ALIGNMENT, 0);
        int anonymous = 0;
        for (Die member : children) {
            if (member.tag == Dw.TAG_MEMBER && !member.flag(Dw.AT_DECLARATION)) {
                declared = Math.max(declared, member.number(Dw.AT_ALIGNMENT, 0));
                boolean named = !member.name().isEmpty();
                if (named || !member.has(Dw.AT_BIT_SIZE)) {
                    Type.Field field = field(member, named ? member.name() : "anon" + ++anonymous, name, size);
                    if (!named && !union && field.type() instanceof Type.Struct inner && !inner.union()) {
                        inner.fields()
                                .forEach(f -> fields.add(new Type.Field(
                                        f.name(), f.type(), field.bitOffset() + f.bitOffset(), f.bitWidth())));
                        declared = Math.max(declared, inner.alignment() > 8 ? inner.alignment() : 0);
                    } else {
                        fields.add(field);
                    }
                }
            }
        }
        Type struct = new Type.Struct(name, spelling, union, size, alignment(fields, size, declared), fields);
        long weight =
                1 + fields.stream().mapToLong(field -> weight(field.type())).sum();
        weights.put(struct, weight);
        return weight > MOST_MEMBERS ? new Type.Unsupported(spelling, spelling + " nests too many members") : struct;
    }

    // Types share their parts, and later stages walk them as trees: this bounds such a walk.
    private long weight(Type type) {
        return switch (type) {
            case Type.Array array -> weight(array.element());
            case Type.Callback callback ->
                callback.signature().types().stream().mapToLong(this::weight).sum();
            default -> weights.getOrDefault(type, 1L);
        };
    }

    /** Returns whether a child shows that a value cannot be made by filling in its bytes. */
    private static boolean makesClass(Die aggregate, Die child) {
        if (child.tag == Dw.TAG_MEMBER && !child.flag(Dw.AT_DECLARATION)) {
            long access = child.number(Dw.AT_ACCESSIBILITY, aggregate.tag == Dw.TAG_CLASS_TYPE ? 0 : PUBLIC);
            return child.flag(Dw.AT_ARTIFICIAL) || (access != PUBLIC && !aggregate.unit.isRust());
        }
        if (child.tag == Dw.TAG_SUBPROGRAM && !child.flag(Dw.AT_ARTIFICIAL) && !child.flag(Dw.AT_DEFAULTED)) {
            boolean copies = child.name().equals(aggregate.name())
                    && child.children().stream()
                            .map(Die::type)
                            .anyMatch(type -> type != null
                                    && (type.tag == Dw.TAG_REFERENCE_TYPE || type.tag == Dw.TAG_RVALUE_REFERENCE_TYPE));
            return copies || child.name().startsWith("~");
        }
        return child.tag == Dw.TAG_INHERITANCE || child.tag == Dw.TAG_VARIANT_PART;
    }

    private Type.Field field(Die member, String name, String owner, long ownerSize) {
        Type type = types.of(member.type(), owner + "_" + name);
        if (type instanceof Type.Callback && Obstacles.of(type) != null) {
            type = new Type.Pointer(new Type.Opaque("function", 0, ""), false);
        }
        long width = member.number(Dw.AT_BIT_SIZE, 0);
        long bit = member.number(Dw.AT_DATA_BIT_OFFSET, 8 * member.number(Dw.AT_DATA_MEMBER_LOCATION, 0));
        if (member.has(Dw.AT_BIT_OFFSET)) {
            // DWARF 4 counts from the most significant bit of the storage unit.
            bit += 8 * member.number(Dw.AT_BYTE_SIZE, type.size()) - member.number(Dw.AT_BIT_OFFSET, 0) - width;
        }
        boolean inside =
                bit >= 0 && width >= 0 && width <= 64 && bit <= 8 * ownerSize - (width > 0 ? width : 8 * type.size());
        if (!(type instanceof Type.Unsupported)
                && (!inside || type instanceof Type.None || (width > 0 && !(type instanceof Type.Scalar)))) {
            type = new Type.Unsupported(type.spelling(), "its place is not known");
        }
        return new Type.Field(name, type, bit, (int) width);
    }

    /** DWARF records a raised alignment but not packing, which shows only in the offsets and the size. */
    private static long alignment(List<Type.Field> fields, long size, long declared) {
        long alignment = 1;
        long allowed = size == 0 ? Long.MAX_VALUE : Long.lowestOneBit(size);
        long limit = allowed;
        for (Type.Field field : fields) {
            long own = Layouts.alignment(field.type());
            alignment = Math.max(alignment, own);
            if (field.bitWidth() == 0 && field.offset() % own != 0) {
                allowed = Math.min(allowed, Long.lowestOneBit(field.offset()));
            }
        }
        return Math.max(Math.min(alignment, allowed), Math.min(Long.highestOneBit(Math.max(declared, 0)), limit));
    }
}
