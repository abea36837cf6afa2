package dev.nativeimport.debuginfo;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.model.Obstacles;
import dev.nativeimport.abi.model.Plain;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.targets.BitFields;
import dev.nativeimport.targets.Target;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads structs and unions (5.7), each once. */
final class Structs {
    private static final int PUBLIC = 1;
    private static final int DEFAULTED_IN_CLASS = 1;
    private static final int PASSED_BY_REFERENCE = 4;

    private final Index index;
    private final Types types;
    private final Nesting nesting;
    private final Target target;
    private final BitFields bitFields;
    private final StructNames names;
    private final Map<Long, Type> known = new HashMap<>();
    private final Map<String, Die> pointees = new HashMap<>();
    private final Map<String, BitFields.Definition> definitions = new HashMap<>();

    Structs(Index index, Types types, Nesting nesting, Target target, BitFields bitFields) {
        this.index = index;
        this.types = types;
        this.nesting = nesting;
        this.target = target;
        this.bitFields = bitFields;
        this.names = new StructNames(index);
    }

    private String name(Die die, String hint) {
        Die typedef = index.typedefOf(die);
        return typedef != null ? typedef.name() : !die.name().isEmpty() ? die.name() : hint;
    }

    private String spelling(Die die, String name) {
        if (!die.unit.isC()) {
            return index.scope(die).prefix() + (die.name().isEmpty() ? name : die.name());
        }
        return index.typedefOf(die) == null ? (die.tag == Dw.TAG_UNION_TYPE ? "union " : "struct ") + name : name;
    }

    /** Names a struct that a pointer leads to, without reading it. */
    Type.Opaque pointee(Die die, String hint) {
        String name = name(die, hint);
        long size = die.number(Dw.AT_BYTE_SIZE, 0);
        if (size <= 0 || name.isEmpty()) {
            return new Type.Opaque(spelling(die, name), Math.max(size, 0), name.isEmpty() ? "" : incomplete(die, hint));
        }
        String unique = names.unique(die, name);
        pointees.putIfAbsent(unique, die);
        return new Type.Opaque(spelling(die, name), size, unique);
    }

    /** Another unit may have the definition, or another typedef, and it is one type in all. */
    private String incomplete(Die declaration, String hint) {
        Die die = Objects.requireNonNullElse(index.named(index.qualifiedName(declaration), true), declaration);
        String name = name(die, hint);
        String marked = name + Type.Opaque.INCOMPLETE + spelling(die, name);
        if (die.isAggregate() && die.has(Dw.AT_BYTE_SIZE)) {
            pointees.putIfAbsent(marked, die);
        }
        return marked;
    }

    @Nullable
    Type resolve(Type.Opaque pointee) {
        Die die = pointees.get(pointee.struct());
        return die == null ? null : of(die, pointee.struct().split(Type.Struct.NAMESAKE, -1)[0]);
    }

    Type of(Die die, String hint) {
        String name = name(die, hint.isEmpty() ? "Anonymous" : hint);
        return nesting.once(known, die, () -> nesting.weighed(read(die, name, spelling(die, name))));
    }

    private Type read(Die die, String name, String spelling) {
        if (die.unit.isCpp() && spelling.startsWith("std::")) {
            return StandardLibrary.type(die.name(), spelling, target);
        }
        if (die.name().equals("__va_list")) {
            return new Type.Unsupported("va_list", "va_list has no exact Java equivalent");
        }
        long size = die.number(Dw.AT_BYTE_SIZE, -1);
        List<Die> children = die.children();
        if (!die.unit.isC()
                && (size < 0
                        || spelling.contains("<")
                        || die.number(Dw.AT_CALLING_CONVENTION, 0) == PASSED_BY_REFERENCE
                        || children.stream().anyMatch(child -> makesClass(die, child)))) {
            return die.unit.isRust()
                    ? new Type.Unsupported(spelling, spelling + " is not a plain #[repr(C)] struct")
                    : StandardLibrary.needsClass(spelling);
        }
        if (size < 0 || size > Integer.MAX_VALUE) {
            return new Type.Unsupported(spelling, spelling + (size < 0 ? " is incomplete" : " is too large"));
        }
        boolean union = die.tag == Dw.TAG_UNION_TYPE;
        List<Type.Field> fields = new ArrayList<>();
        boolean ordinary = true;
        int anonymous = 0;
        for (Die member : children) {
            boolean named = !member.name().isEmpty();
            if (member.tag != Dw.TAG_MEMBER || member.flag(Dw.AT_DECLARATION)) {
                continue;
            }
            if (!named && member.has(Dw.AT_BIT_SIZE)) {
                ordinary = false;
                continue;
            }
            Type.Field field = field(member, named ? member.name() : "anon" + ++anonymous, name, size);
            ordinary &= isOrdinary(member.type());
            if (!named && !union && field.type() instanceof Type.Struct inner && !inner.union()) {
                ordinary &= inner.plain();
                inner.fields().forEach(each -> fields.add(each.movedBy(field.bitOffset())));
            } else {
                fields.add(field);
            }
        }
        if (!union && overlap(fields)) {
            return new Type.Unsupported(spelling, spelling + " has members that overlap, as the compiler describes it");
        }
        long aligned = types.alignments.of(Objects.requireNonNullElse(index.typedefOf(die), die));
        String unique = names.unique(die, name);
        // The alignment that a typedef adds has no part in how a struct is passed.
        Type.Struct shape = new Type.Struct(unique, spelling, union, size, types.alignments.of(die), fields);
        definitions.put(unique, definition(die));
        boolean plain = ordinary
                && Plain.natural(shape)
                && target.isPlain(shape, bitFields, part -> requireNonNull(definitions.get(part.name())));
        return new Type.Struct(unique, spelling, union, size, aligned, fields, plain);
    }

    private BitFields.Definition definition(Die struct) {
        return new BitFields.Definition(
                struct.name().isEmpty() ? name(struct, "") : struct.name(),
                struct.children().stream()
                        .filter(child ->
                                child.tag == Dw.TAG_MEMBER && !child.name().isEmpty())
                        .map(Die::name)
                        .toList());
    }

    /** clang passes a struct with an atomic member in memory, and gcc as if the member were an ordinary one. */
    private static boolean isOrdinary(@Nullable Die memberType) {
        Types.Bare bare = Types.bare(memberType);
        while (bare.die() instanceof Die array && array.tag == Dw.TAG_ARRAY_TYPE && !bare.atomic()) {
            bare = Types.bare(array.type());
        }
        return !bare.atomic() || (bare.die() instanceof Die die && !die.isAggregate() && die.unit.isFromGcc());
    }

    /**
     * C++ allows that under {@code [[no_unique_address]]}. And clang 14 describes a bit-field as wide as its type as an
     * ordinary member, so in a packed struct it may seem to begin too early.
     */
    private static boolean overlap(List<Type.Field> fields) {
        long end = 0;
        for (Type.Field field : fields.stream()
                .filter(field -> field.type().size() > 0)
                .sorted(Comparator.comparingLong(Type.Field::bitOffset))
                .toList()) {
            if (field.bitOffset() < end) {
                return true;
            }
            end = field.bitOffset()
                    + (field.bitWidth() > 0
                            ? field.bitWidth()
                            : 8 * field.type().size());
        }
        return false;
    }

    /** Returns whether a child shows that a value cannot be made by filling in its bytes. */
    private static boolean makesClass(Die aggregate, Die child) {
        if (child.tag == Dw.TAG_MEMBER && !child.flag(Dw.AT_DECLARATION)) {
            long access = child.number(Dw.AT_ACCESSIBILITY, aggregate.tag == Dw.TAG_CLASS_TYPE ? 0 : PUBLIC);
            return child.flag(Dw.AT_ARTIFICIAL) || (access != PUBLIC && !aggregate.unit.isRust());
        }
        if (child.tag == Dw.TAG_SUBPROGRAM
                && !child.flag(Dw.AT_ARTIFICIAL)
                && child.number(Dw.AT_DEFAULTED, 0) != DEFAULTED_IN_CLASS) {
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
        if (Types.namesFunction(member.type()) && Obstacles.of(type) != null) {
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
        if (isRaw(member, type) && Obstacles.inMemory(type) instanceof String reason) {
            // A bit-field is raw in the bytes that it touches.
            long size = width > 0 ? Math.ceilDiv(bit % 8 + width, 8) : Types.sizeOf(member.type());
            boolean fits = bit >= 0 && width >= 0 && size <= ownerSize - bit / 8;
            type = fits ? new Type.Raw(type.spelling(), size, reason) : type;
        }
        return new Type.Field(name, type, bit, (int) width);
    }

    /**
     * Returns whether a member that cannot cross is mere bytes. An object of C++ or Rust is more, and a struct has a
     * class.
     */
    private static boolean isRaw(Die member, Type type) {
        Die die = Types.bare(member.type()).die();
        for (Type each = type; each instanceof Type.Array array && die != null; each = array.element()) {
            die = die.tag == Dw.TAG_ARRAY_TYPE ? Types.bare(die.type()).die() : die;
        }
        return !(Type.Array.innermost(type) instanceof Type.Struct)
                && (member.unit.isC()
                        || (member.unit.isCpp()
                                && die != null
                                && !die.isAggregate()
                                && !Obstacles.needsConversion(type)));
    }
}
