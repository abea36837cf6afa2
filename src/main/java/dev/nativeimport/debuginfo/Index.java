package dev.nativeimport.debuginfo;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One pass over every unit, to find entries by name. The insides of functions are passed over. */
final class Index {
    /** Functions with this prefix are ours, and their static variables are indexed too. */
    static final String OURS = "nativeimport_";

    private static final int DEEPEST_SCOPE = 100;

    /** Definitions of functions and variables, by the name that their symbol has. */
    final Map<String, Die> definitions = new HashMap<>();

    final List<Die> functions = new ArrayList<>();
    final List<Die> enumerations = new ArrayList<>();
    final List<Die> typedefs = new ArrayList<>();

    private final Map<Integer, Scope> scopes = new HashMap<>();
    private final Map<Integer, String> typedefNames = new HashMap<>();

    /** {@code prefix} is {@code a::b::}, or empty. */
    record Scope(String prefix, boolean inClass) {
        static final Scope GLOBAL = new Scope("", false);
    }

    Index(Dwarf dwarf) {
        for (Unit unit : dwarf.units.values()) {
            if (!unit.isAssembly()) {
                visit(unit.root(), Scope.GLOBAL, 0);
            }
        }
    }

    private void visit(Die parent, Scope scope, int depth) {
        if (depth > DEEPEST_SCOPE) {
            throw parent.error("scopes are nested too deeply");
        }
        for (Die die : parent.children()) {
            if (depth > 0) {
                scopes.put(die.offset, scope);
            }
            if (die.tag == Dw.TAG_NAMESPACE || (die.isAggregate() && !die.unit.isC())) {
                String prefix = scope.prefix + (die.name().isEmpty() ? "" : die.name() + "::");
                die.unit.dwarf.elf.budget.spend(prefix.length() / 4);
                visit(die, new Scope(prefix, die.isAggregate()), depth + 1);
            } else if (die.tag == Dw.TAG_ENUMERATION_TYPE) {
                enumerations.add(die);
            } else if (die.tag == Dw.TAG_TYPEDEF && !scope.inClass) {
                typedef(die);
            } else if ((die.tag == Dw.TAG_SUBPROGRAM || die.tag == Dw.TAG_VARIABLE) && !die.flag(Dw.AT_DECLARATION)) {
                definition(die);
            }
        }
    }

    private void typedef(Die die) {
        typedefs.add(die);
        Die target = die.type();
        if (target != null && target.isAggregate()) {
            typedefNames.merge(target.offset, die.name(), (first, other) -> first.startsWith("_") ? other : first);
        }
    }

    private void definition(Die die) {
        String name = die.name();
        String linkageName = die.with(Dw.AT_LINKAGE_NAME).string(Dw.AT_LINKAGE_NAME);
        // A clone is named "f.avx2.0", and stands for f.
        String key = linkageName.isEmpty() || name.startsWith(OURS) || (die.unit.isC() && linkageName.contains("."))
                ? name
                : linkageName;
        definitions.merge(key, die, (first, other) -> rank(other) > rank(first) ? other : first);
        if (die.tag == Dw.TAG_SUBPROGRAM) {
            functions.add(die);
            if (name.startsWith(OURS)) {
                die.children().stream()
                        .filter(child ->
                                child.tag == Dw.TAG_VARIABLE && child.name().startsWith(OURS))
                        .forEach(this::definition);
            }
        }
    }

    // Another file may have a static of the same name; and a concrete copy may lack parameters that its origin has.
    private static int rank(Die die) {
        return (die.with(Dw.AT_EXTERNAL).flag(Dw.AT_EXTERNAL) ? 2 : 0) + (die.has(Dw.AT_ABSTRACT_ORIGIN) ? 0 : 1);
    }

    Scope scope(Die die) {
        return scopes.getOrDefault(die.chain().getLast().offset, Scope.GLOBAL);
    }

    String qualifiedName(Die die) {
        return scope(die).prefix + die.name();
    }

    /** Returns the typedef that names a struct, or nothing. */
    String typedefOf(Die aggregate) {
        return typedefNames.getOrDefault(aggregate.offset, "");
    }
}
