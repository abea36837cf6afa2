package dev.nativeimport.debuginfo;

import dev.nativeimport.abi.model.Type;
import dev.nativeimport.debuginfo.CppType.Form;
import dev.nativeimport.targets.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads type entries as C++ has them. */
final class CppTypes {
    private static final int DEEPEST = 40;

    private final Index index;
    private final Types types;
    private final TypeNameParser parser;
    private final Map<String, Die> entries = new HashMap<>();
    private final Map<Long, CppType> known = new HashMap<>();
    private int depth;

    CppTypes(Index index, Types types, Target target) {
        this.index = index;
        this.types = types;
        this.parser = new TypeNameParser(target, this::named);
    }

    /** Returns the entry of a class or an enum that has been met. It has the members, if any unit describes those. */
    @Nullable
    Die entry(CppType type) {
        return entries.get(type.name());
    }

    static boolean isDeduced(@Nullable Die type) {
        Die die = Types.bare(type).die();
        for (int i = 0; i < DEEPEST && die != null && indirection(die) != null; i++) {
            die = Types.bare(die.type()).die();
        }
        return die != null && die.tag == Dw.TAG_UNSPECIFIED_TYPE && die.name().contains("auto");
    }

    private static @Nullable Form indirection(Die die) {
        return switch (die.tag) {
            case Dw.TAG_POINTER_TYPE -> Form.POINTER;
            case Dw.TAG_REFERENCE_TYPE -> Form.LVALUE;
            case Dw.TAG_RVALUE_REFERENCE_TYPE -> Form.RVALUE;
            default -> null;
        };
    }

    private @Nullable CppType named(String qualified) {
        Die die = index.anywhere(qualified);
        return die == null ? null : of(die);
    }

    CppType of(@Nullable Die entry) {
        Types.Bare bare = Types.bare(entry);
        if (entry == null || !(bare.die() instanceof Die die)) {
            return CppType.VOID.withConstant(bare.readOnly());
        }
        if (known.get(entry.id) instanceof CppType type) {
            return type;
        }
        if (depth > DEEPEST) {
            return CppType.simple(new Type.Unsupported("?", "one of its types is nested too deeply"), "void");
        }
        depth++;
        try {
            CppType type = read(entry, die, bare.typedef()).withConstant(bare.readOnly());
            known.put(entry.id, type);
            return type;
        } finally {
            depth--;
        }
    }

    private CppType read(Die entry, Die die, String typedef) {
        if (die.isAggregate() || die.tag == Dw.TAG_ENUMERATION_TYPE) {
            return tagged(entry, die, typedef);
        }
        Type plain = types.of(entry);
        if (indirection(die) instanceof Form form
                && !(plain instanceof Type.Unsupported && !Types.namesFunction(die))) {
            return of(die.type()).behind(form, plain);
        }
        if (die.tag == Dw.TAG_SUBROUTINE_TYPE) {
            List<CppType> parts = new ArrayList<>(List.of(of(die.type())));
            die.children().stream()
                    .filter(child -> child.tag == Dw.TAG_FORMAL_PARAMETER)
                    .forEach(child -> parts.add(of(child.type())));
            return CppType.function(parts, plain);
        }
        if (die.tag == Dw.TAG_ARRAY_TYPE) {
            return new CppType(
                    Form.SIMPLE,
                    "",
                    plain.spelling(),
                    "void",
                    false,
                    List.of(of(die.type())),
                    new Type.Unsupported(plain.spelling(), plain.spelling() + " is an array of C; use a std::vector"));
        }
        return CppType.simple(plain, die.name());
    }

    private CppType tagged(Die entry, Die declared, String typedef) {
        String prefix = index.scope(declared).prefix();
        boolean enumeration = !declared.isAggregate();
        if (!enumeration && prefix.startsWith("std::")) {
            return parser.parse(prefix + declared.name());
        }
        boolean nameless = declared.name().isEmpty();
        Die naming = nameless ? Types.innermostTypedef(entry) : declared;
        if (naming == null || (!enumeration && index.isLocal(declared))) {
            Type plain = enumeration
                    ? types.of(entry)
                    : new Type.Unsupported(typedef, "one of its types has no name outside its place");
            // The constants of a nameless enum still have their numbers.
            return enumeration
                    ? remembered("#" + declared.id, plain.spelling(), "int", declared, plain)
                    : CppType.simple(plain, "void");
        }
        String name = index.qualifiedName(naming);
        Die die = declared.flag(Dw.AT_DECLARATION)
                        && index.anywhere(name) instanceof Die whole
                        && whole.tag != Dw.TAG_TYPEDEF
                ? whole
                : declared;
        String keyword = nameless
                ? ""
                : switch (die.tag) {
                    case Dw.TAG_UNION_TYPE -> "union ";
                    case Dw.TAG_CLASS_TYPE -> "class ";
                    case Dw.TAG_STRUCTURE_TYPE -> "struct ";
                    default -> "enum ";
                };
        return remembered(
                name,
                name,
                CppType.enclosed(keyword + "::" + name),
                die,
                types.of(enumeration ? entry : die, naming.name()));
    }

    private CppType remembered(String name, String spelling, String code, Die die, Type plain) {
        entries.merge(name, die, (first, other) -> first.flag(Dw.AT_DECLARATION) ? other : first);
        return new CppType(die.isAggregate() ? Form.CLASS : Form.ENUM, name, spelling, code, false, List.of(), plain);
    }
}
