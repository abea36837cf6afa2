package dev.nativeimport.debuginfo;

import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Obstacles;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.targets.BitFields;
import dev.nativeimport.targets.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives type entries (chapter 5) their meaning. */
final class Types {
    private static final int MOST_DIMENSIONS = 64;
    private static final int BIG_ENDIAN = 1;
    private static final int BOOLEAN = 2;
    private static final int FLOAT = 4;
    private static final Set<String> VA_LISTS =
            Set.of("va_list", "__builtin_va_list", "__gnuc_va_list", "__darwin_va_list");
    private static final Set<Long> SIGNED = Set.of(5L, 6L);
    private static final Set<Long> UNSIGNED = Set.of(7L, 8L, 0x10L);

    private final Index index;
    private final Target target;
    private final boolean x87;
    private final Structs structs;
    final Alignments alignments = new Alignments();
    private final Nesting nesting = new Nesting();
    private final Map<Long, Type> functions = new HashMap<>();

    /**
     * A type without its typedefs and qualifiers. {@code die} is null for void.
     *
     * @param alignment the most that one of the typedefs asks for, or 0
     */
    record Bare(@Nullable Die die, boolean readOnly, boolean atomic, String typedef, long alignment) {}

    /** {@code x87} says whether a {@code long double} of 16 bytes is the x87's. */
    Types(Index index, Target target, BitFields bitFields, boolean x87) {
        this.x87 = x87;
        this.index = index;
        this.target = target;
        this.structs = new Structs(index, this, nesting, target, bitFields);
    }

    Structs structs() {
        return structs;
    }

    static Bare bare(@Nullable Die start) {
        boolean readOnly = false;
        boolean atomic = false;
        String typedef = "";
        long alignment = 0;
        for (Die die = start; die != null; die = die.type()) {
            switch (die.tag) {
                case Dw.TAG_CONST_TYPE -> readOnly = true;
                case Dw.TAG_ATOMIC_TYPE -> atomic = true;
                case Dw.TAG_TYPEDEF -> typedef = typedef.isEmpty() ? die.name() : typedef;
                case Dw.TAG_VOLATILE_TYPE, Dw.TAG_RESTRICT_TYPE -> {}
                default -> {
                    return new Bare(die, readOnly, atomic, typedef, alignment);
                }
            }
            alignment = Math.max(alignment, die.alignment());
        }
        return new Bare(null, readOnly, atomic, typedef, alignment);
    }

    /** Returns the typedef that is nearest to the type behind them all, or null. */
    static @Nullable Die innermostTypedef(Die start) {
        long end = bare(start).die instanceof Die last ? last.id : -1;
        Die typedef = null;
        for (Die die = start; die != null && die.id != end; die = die.type()) {
            typedef = die.tag == Dw.TAG_TYPEDEF ? die : typedef;
        }
        return typedef;
    }

    static boolean isReadOnly(@Nullable Die type) {
        Bare bare = bare(type);
        return bare.readOnly
                || (bare.die != null && bare.die.tag == Dw.TAG_ARRAY_TYPE && bare(bare.die.type()).readOnly);
    }

    /** Returns the bytes in a value of any type, or 0 if that is unknown. */
    static long sizeOf(@Nullable Die type) {
        long count = 1;
        Die die = bare(type).die;
        for (int depth = 0; die != null && depth < MOST_DIMENSIONS && count <= Integer.MAX_VALUE; depth++) {
            if (die.has(Dw.AT_BYTE_SIZE) || die.tag != Dw.TAG_ARRAY_TYPE) {
                return count
                        * Math.clamp(
                                die.number(Dw.AT_BYTE_SIZE, die.tag == Dw.TAG_POINTER_TYPE ? 8 : 0),
                                0,
                                Integer.MAX_VALUE);
            }
            for (Die range : die.children()) {
                count = Math.min(count * Math.min(length(range), Integer.MAX_VALUE), Integer.MAX_VALUE + 1L);
            }
            die = bare(die.type()).die;
        }
        return 0;
    }

    private static long length(Die range) {
        return Math.max(0, range.number(Dw.AT_COUNT, range.number(Dw.AT_UPPER_BOUND, -1) + 1));
    }

    /** Returns whether a type is a function, or a pointer to one. */
    static boolean namesFunction(@Nullable Die type) {
        Die die = bare(type).die;
        Die target = die != null && die.tag == Dw.TAG_POINTER_TYPE ? bare(die.type()).die : die;
        return target != null && target.tag == Dw.TAG_SUBROUTINE_TYPE;
    }

    Type of(@Nullable Die entry) {
        return of(entry, "");
    }

    /** {@code hint} names the type if it is a struct that has no name. */
    Type of(@Nullable Die entry, String hint) {
        Bare bare = bare(entry);
        Die die = bare.die;
        if (die == null) {
            return Type.VOID;
        }
        if (isVaList(entry)) {
            return unsupported("va_list");
        }
        String spelling = bare.typedef.isEmpty() ? die.name() : bare.typedef;
        return nesting.read(spelling, () -> switch (die.tag) {
            case Dw.TAG_BASE_TYPE -> base(die, spelling);
            case Dw.TAG_ENUMERATION_TYPE ->
                enumeration(die, bare.typedef.isEmpty() ? ("enum " + spelling).strip() : spelling);
            case Dw.TAG_POINTER_TYPE -> pointer(die, bare.typedef);
            case Dw.TAG_SUBROUTINE_TYPE -> callback(die, bare.typedef);
            case Dw.TAG_REFERENCE_TYPE, Dw.TAG_RVALUE_REFERENCE_TYPE ->
                new Type.Reference(of(die.type()), isReadOnly(die.type()) || die.tag == Dw.TAG_RVALUE_REFERENCE_TYPE);
            case Dw.TAG_ARRAY_TYPE -> array(die, spelling, hint);
            default ->
                die.isAggregate()
                        ? structs.of(die, hint)
                        : unsupported(spelling.isEmpty() ? "one of its types" : spelling);
        });
    }

    /** On Windows and Apple silicon it is a plain pointer, under the compiler's own typedef. */
    private static boolean isVaList(@Nullable Die entry) {
        Die die = entry;
        while (die != null && (die.tag == Dw.TAG_TYPEDEF || die.tag == Dw.TAG_CONST_TYPE)) {
            if (VA_LISTS.contains(die.name())) {
                return bare(die).die instanceof Die type && type.tag == Dw.TAG_POINTER_TYPE;
            }
            die = die.type();
        }
        return false;
    }

    private Type callback(Die function, String name) {
        Type type =
                nesting.once(functions, function, () -> nesting.weighed(new Type.Callback("", signature(function))));
        if (!(type instanceof Type.Callback(String _, Signature signature))) {
            return type;
        }
        // Only a function that is called by its name can have a shim.
        return !target.isPlain(signature) && Obstacles.of(type) == null
                ? new Type.Unsupported(
                        name, "a function pointer cannot pass a number of under 32 bits after so many arguments here")
                : new Type.Callback(name, signature);
    }

    private static Type unsupported(String spelling) {
        return new Type.Unsupported(spelling, spelling + " has no exact Java equivalent");
    }

    private Type base(Die die, String spelling) {
        long size = die.number(Dw.AT_BYTE_SIZE, -1);
        long encoding = die.number(Dw.AT_ENCODING, 0);
        if (size == 0) {
            return Type.VOID;
        }
        if (size > 1 && die.number(Dw.AT_ENDIANITY, 0) == BIG_ENDIAN) {
            return unsupported("a big-endian " + die.name());
        }
        if ((encoding == FLOAT && (size == 4 || size == 8)) || (encoding == BOOLEAN && size == 1)) {
            return new Type.Scalar(
                    encoding == FLOAT ? Type.Scalar.Kind.FLOAT : Type.Scalar.Kind.BOOL,
                    size,
                    encoding == FLOAT,
                    spelling);
        }
        if (encoding == FLOAT && size == 16 && die.name().equals("long double")) {
            return new Type.LongDouble(x87, spelling);
        }
        if (isIntegerSize(size) && (SIGNED.contains(encoding) || UNSIGNED.contains(encoding))) {
            boolean character = size == 1 && die.name().equals("char");
            return new Type.Scalar(
                    character
                            ? Type.Scalar.Kind.CHAR
                            : size == 4 && die.name().contains("long")
                                    ? Type.Scalar.Kind.LONG
                                    : Type.Scalar.Kind.INTEGER,
                    size,
                    SIGNED.contains(encoding),
                    spelling);
        }
        return unsupported(die.name().equals("complex") ? "a complex number" : die.name());
    }

    private static boolean isIntegerSize(long size) {
        return size <= 8 && Long.bitCount(size) == 1 && size > 0;
    }

    private Type enumeration(Die die, String spelling) {
        long size = die.number(Dw.AT_BYTE_SIZE, 4);
        boolean signed = !(of(die.type()) instanceof Type.Scalar underlying) || underlying.signed();
        return isIntegerSize(size)
                ? new Type.Scalar(Type.Scalar.Kind.ENUM, size, signed, spelling)
                : unsupported(spelling);
    }

    private Type pointer(Die die, String typedef) {
        Bare target = bare(die.type());
        boolean readOnly = isReadOnly(die.type())
                || (die.unit.isRust()
                        && !die.name().startsWith("*mut")
                        && !die.name().startsWith("&mut"));
        if (target.die != null && target.die.tag == Dw.TAG_SUBROUTINE_TYPE) {
            return callback(target.die, typedef.isEmpty() ? target.typedef : typedef);
        }
        long asked = alignments.of(die.type());
        long alignment = asked > Type.Pointer.USUAL_ALIGNMENT ? asked : 0;
        if (target.die != null && target.die.isAggregate()) {
            return target.die.name().endsWith("__va_list_tag")
                    ? unsupported("va_list")
                    : new Type.Pointer(structs.pointee(target.die, typedef), readOnly, alignment);
        }
        if (target.die != null && die.unit.isRust() && target.die.name().equals("c_void")) {
            return new Type.Pointer(Type.VOID, readOnly);
        }
        Type pointee = of(die.type());
        if (Nesting.isTooDeep(pointee)) {
            return pointee;
        }
        boolean simple =
                pointee instanceof Type.Scalar || pointee instanceof Type.Pointer || pointee instanceof Type.None;
        // Programs have such segments with no size, and pass them so.
        long size = Type.Array.innermost(pointee) instanceof Type.LongDouble ? 0 : pointee.size();
        return new Type.Pointer(simple ? pointee : new Type.Opaque(pointee.spelling(), size, ""), readOnly, alignment);
    }

    private Type array(Die die, String spelling, String hint) {
        if (die.flag(Dw.AT_GNU_VECTOR)) {
            return unsupported(("the vector type " + spelling).strip());
        }
        Type type = of(die.type(), hint);
        if (bare(die.type()).atomic && Long.bitCount(type.size()) > 1) {
            // clang rounds such an element up, and its debug info does not say so.
            return unsupported("an array of _Atomic " + type.spelling());
        }
        List<Die> dimensions = die.children();
        for (Die range : dimensions.reversed()) {
            long length = length(range);
            if (dimensions.size() > MOST_DIMENSIONS || length > (1L << 48) / Math.max(1, type.size())) {
                return unsupported("an array of this size");
            }
            type = range.tag == Dw.TAG_SUBRANGE_TYPE ? new Type.Array(type, length) : type;
        }
        return type;
    }

    /** Returns the entry that has all the parameters of a function. An inlined copy may have lost some, and a declaration their names. */
    static Die listing(Die function) {
        return function.chain().stream()
                .filter(die -> !die.has(Dw.AT_ABSTRACT_ORIGIN))
                .findFirst()
                .orElse(function);
    }

    /** Returns the signature of a function or of a function type. */
    Signature signature(Die function) {
        Die listing = listing(function);
        boolean prototyped =
                !listing.unit.isC() || function.with(Dw.AT_PROTOTYPED).flag(Dw.AT_PROTOTYPED);
        List<Signature.Parameter> parameters = new ArrayList<>();
        boolean variadic = false;
        for (Die child : listing.children()) {
            variadic |= prototyped && child.tag == Dw.TAG_UNSPECIFIED_PARAMETERS;
            if (child.tag == Dw.TAG_FORMAL_PARAMETER) {
                Type type = byValue(child.type());
                if (!prototyped && type instanceof Type.Scalar scalar && scalar.bits() == float.class) {
                    type = new Type.Unsupported("float", "it has a float parameter and no prototype");
                }
                parameters.add(new Signature.Parameter(child.name(), passable(type, true)));
            }
        }
        long convention = function.with(Dw.AT_CALLING_CONVENTION).number(Dw.AT_CALLING_CONVENTION, 1);
        Type result = convention < 0x40
                ? passable(byValue(function.type()), false)
                : new Type.Unsupported("?", "it has a calling convention of its own");
        return new Signature(result, parameters, variadic);
    }

    private Type byValue(@Nullable Die entry) {
        Type type = of(entry);
        Bare bare = bare(entry);
        if (!(type instanceof Type.Struct) || bare.die == null) {
            return type;
        }
        if (bare.die.unit.isCpp() && index.isLocal(bare.die)) {
            // Outside its function, the name may be another struct's.
            return new Type.Unsupported(type.spelling(), type.spelling() + " is declared inside a function");
        }
        // gcc passes a small atomic struct as an ordinary one.
        boolean ordinary = !bare.atomic || (bare.die.unit.isFromGcc() && type.size() <= 8);
        return ordinary ? type : unsupported("_Atomic " + type.spelling());
    }

    private static Type passable(Type type, boolean parameter) {
        return type instanceof Type.Array || (parameter && type instanceof Type.None)
                ? unsupported(type.spelling() + " by value")
                : type;
    }

    /** Returns the constants of an enumeration. Those of an {@code enum class} begin with its name. */
    List<Member.Constant> enumerators(Die enumeration) {
        List<Member.Constant> constants = new ArrayList<>();
        if (of(enumeration) instanceof Type.Scalar scalar
                && !index.scope(enumeration).inClass()) {
            String prefix = enumeration.flag(Dw.AT_ENUM_CLASS) ? enumeration.name() + "_" : "";
            for (Die child : enumeration.children()) {
                if (child.tag == Dw.TAG_ENUMERATOR) {
                    constants.add(
                            Member.Constant.whole(prefix + child.name(), scalar, child.number(Dw.AT_CONST_VALUE, 0)));
                }
            }
        }
        return constants;
    }
}
