package dev.nativeimport.debuginfo;

import dev.nativeimport.abi.model.Type;
import dev.nativeimport.debuginfo.CppClass.Mark;
import dev.nativeimport.objectfile.Symbol;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The classes, enums and functions of a {@link Library}, in C++'s own types. */
public final class CppView {
    private static final int PUBLIC = 1;
    private static final int DEEPEST_ANONYMOUS = 16;

    private final Index index;
    private final CppTypes types;
    private final Function<Symbol, @Nullable Die> definitions;
    private final Map<String, Optional<CppClass>> classes = new HashMap<>();

    CppView(Index index, CppTypes types, Function<Symbol, @Nullable Die> definitions) {
        this.index = index;
        this.types = types;
        this.definitions = definitions;
    }

    /** Returns the class or the enum of a qualified name, or null. */
    public @Nullable CppType named(String name) {
        return index.anywhere(name) instanceof Die die ? types.of(die) : null;
    }

    /** Returns the type of a variable, or null if it has no debug info. */
    public @Nullable CppType typeOf(Symbol variable) {
        return definitions.apply(variable) instanceof Die die ? types.of(die.type()) : null;
    }

    /** Returns a function, or the one that a variable points to, be it a member; or null for anything else. */
    public CppClass.@Nullable Method function(Symbol symbol, String name) {
        Die die = definitions.apply(symbol);
        if (die != null && die.tag != Dw.TAG_SUBPROGRAM) {
            die = Types.bare(die.type()).die() instanceof Die pointer
                    ? Types.bare(pointer.type()).die()
                    : null;
        }
        return die != null && (die.tag == Dw.TAG_SUBPROGRAM || die.tag == Dw.TAG_SUBROUTINE_TYPE)
                ? method(die, name, EnumSet.of(Mark.PUBLIC))
                : null;
    }

    /** Returns null for a class that is only declared, and for any other type. */
    public @Nullable CppClass describe(CppType type) {
        if (type.form() != CppType.Form.CLASS) {
            return null;
        }
        return classes.computeIfAbsent(
                        type.name(),
                        _ -> Optional.ofNullable(types.entry(type))
                                .filter(die -> die.has(Dw.AT_BYTE_SIZE))
                                .map(die -> read(type.withConstant(false), die)))
                .orElse(null);
    }

    private CppClass read(CppType type, Die die) {
        List<CppClass.Base> bases = new ArrayList<>();
        List<CppClass.Field> fields = new ArrayList<>();
        List<CppClass.Method> methods = new ArrayList<>();
        fields(die, true, fields, 0);
        String own = die.name().split("<", -1)[0];
        for (Die child : die.children()) {
            if (child.tag == Dw.TAG_INHERITANCE) {
                boolean atStart = !child.flag(Dw.AT_VIRTUALITY) && child.number(Dw.AT_DATA_MEMBER_LOCATION, -1) == 0;
                bases.add(new CppClass.Base(types.of(child.type()), isPublic(die, child), atStart));
            } else if (child.tag == Dw.TAG_SUBPROGRAM && isWritten(child)) {
                Set<Mark> marks = EnumSet.noneOf(Mark.class);
                mark(marks, Mark.PUBLIC, isPublic(die, child));
                mark(marks, Mark.CONSTRUCTOR, child.name().equals(own));
                methods.add(method(child, child.name(), marks));
            }
        }
        return new CppClass(
                type, die.tag == Dw.TAG_CLASS_TYPE, die.number(Dw.AT_BYTE_SIZE, 0), die.file(), bases, fields, methods);
    }

    /** What the compiler adds, and the instances of templates, are there only if some code happens to use them. */
    private static boolean isWritten(Die method) {
        return !method.flag(Dw.AT_ARTIFICIAL)
                && !method.name().matches("(?!operator\\W)[^<]*<.*|~.*")
                && method.children().stream()
                        .allMatch(child ->
                                child.tag == Dw.TAG_FORMAL_PARAMETER || child.tag == Dw.TAG_UNSPECIFIED_PARAMETERS);
    }

    private static boolean isPublic(Die owner, Die member) {
        return member.number(Dw.AT_ACCESSIBILITY, owner.tag == Dw.TAG_CLASS_TYPE ? 0 : PUBLIC) == PUBLIC;
    }

    private void fields(Die owner, boolean reachable, List<CppClass.Field> fields, int depth) {
        for (Die child : owner.children()) {
            if ((child.tag != Dw.TAG_MEMBER && child.tag != Dw.TAG_VARIABLE) || child.flag(Dw.AT_ARTIFICIAL)) {
                continue;
            }
            boolean open = reachable && isPublic(owner, child);
            if (!child.name().isEmpty()) {
                fields.add(new CppClass.Field(
                        child.name(),
                        types.of(child.type()),
                        open,
                        child.tag == Dw.TAG_VARIABLE || child.flag(Dw.AT_DECLARATION)));
            } else if (Types.bare(child.type()).die() instanceof Die inner
                    && inner.isAggregate()
                    && depth < DEEPEST_ANONYMOUS) {
                fields(inner, open, fields, depth + 1);
            }
        }
    }

    private static void mark(Set<Mark> marks, Mark mark, boolean present) {
        if (present) {
            marks.add(mark);
        }
    }

    private CppClass.Method method(Die function, String name, Set<Mark> marks) {
        List<CppType> parameters = new ArrayList<>();
        List<String> names = new ArrayList<>();
        marks.add(Mark.STATIC);
        for (Die child : Types.listing(function).children()) {
            mark(marks, Mark.VARIADIC, child.tag == Dw.TAG_UNSPECIFIED_PARAMETERS);
            if (child.tag == Dw.TAG_FORMAL_PARAMETER && !child.flag(Dw.AT_ARTIFICIAL)) {
                parameters.add(types.of(child.type()).withConstant(false));
                names.add(child.name());
            } else if (child.tag == Dw.TAG_FORMAL_PARAMETER && marks.remove(Mark.STATIC)) {
                mark(
                        marks,
                        Mark.CONST,
                        Types.bare(child.type()).die() instanceof Die self && Types.isReadOnly(self.type()));
            }
        }
        mark(marks, Mark.VIRTUAL, function.flag(Dw.AT_VIRTUALITY));
        mark(marks, Mark.DELETED, function.flag(Dw.AT_DELETED));
        mark(marks, Mark.ON_RVALUE, function.flag(Dw.AT_RVALUE_REFERENCE));
        mark(marks, Mark.DEDUCED, CppTypes.isDeduced(function.type()));
        return new CppClass.Method(name, types.of(function.type()), parameters, names, marks);
    }

    /** Returns null for any other type than an enum. */
    public CppClass.@Nullable Enumeration enumeration(CppType type) {
        if (type.form() != CppType.Form.ENUM
                || !(types.entry(type) instanceof Die die)
                || !(type.plain() instanceof Type.Scalar number)) {
            return null;
        }
        Map<String, Long> constants = new LinkedHashMap<>();
        int unused = Long.SIZE - Byte.SIZE * (int) number.size();
        for (Die child : die.children()) {
            if (child.tag == Dw.TAG_ENUMERATOR) {
                long bits = child.number(Dw.AT_CONST_VALUE, 0) << unused;
                // As Java's int or long has it.
                constants.put(child.name(), number.signed() || number.size() >= 4 ? bits >> unused : bits >>> unused);
            }
        }
        return new CppClass.Enumeration(type.withConstant(false), die.flag(Dw.AT_ENUM_CLASS), constants);
    }
}
