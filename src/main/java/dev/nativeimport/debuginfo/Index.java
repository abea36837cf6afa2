package dev.nativeimport.debuginfo;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One pass over every unit, to find entries by name. The insides of functions are passed over. */
final class Index {
    private static final int DEEPEST_SCOPE = 100;

    /** Definitions of functions and variables, by the name that their symbol has. */
    final Map<String, Die> definitions = new HashMap<>();

    /** The definitions of a C name that several units define, as when one is weak. */
    final Map<String, List<Die>> rivals = new HashMap<>();

    final List<Die> functions = new ArrayList<>();
    final List<Die> enumerations = new ArrayList<>();
    final List<Die> aggregates = new ArrayList<>();
    final List<Die> typedefs = new ArrayList<>();

    private final Set<Long> setAside;
    private final Map<Long, Scope> scopes = new HashMap<>();
    private final Map<Long, Die> namingTypedefs = new HashMap<>();
    private final Map<String, Die> tagsByName = new HashMap<>();
    private final Map<String, Die> nestedByName = new HashMap<>();
    private final Map<String, Die> typedefsByName = new HashMap<>();

    /** {@code prefix} is {@code a::b::}, or empty. */
    record Scope(String prefix, boolean inClass) {
        static final Scope GLOBAL = new Scope("", false);
    }

    /** {@code setAside} are the ids of entries that lend their names to no others. */
    Index(List<Unit> units, Set<Long> setAside) {
        this.setAside = setAside;
        for (Unit unit : units) {
            if (!unit.isAssembly()) {
                visit(unit.root(), Scope.GLOBAL, 0);
            }
        }
    }

    private void visit(Die parent, Scope around, int depth) {
        for (Die die : depth > DEEPEST_SCOPE ? List.<Die>of() : parent.children()) {
            // gcc describes a nested class where it is defined, which may be outside the class that declares it.
            Scope scope = die.isAggregate() && die.has(Dw.AT_SPECIFICATION) ? scope(die) : around;
            if (depth > 0 || die.isAggregate()) {
                scopes.put(die.id, scope);
            }
            if ((die.isAggregate() || die.tag == Dw.TAG_ENUMERATION_TYPE)
                    && !(scope.inClass && scope.prefix.startsWith("std::"))
                    && !die.name().isEmpty()) {
                if (die.isAggregate() && !scope.inClass) {
                    aggregates.add(die);
                }
                (scope.inClass ? nestedByName : tagsByName)
                        .merge(
                                scope.prefix + die.name(),
                                die,
                                (first, other) -> first.flag(Dw.AT_DECLARATION) ? other : first);
            }
            if (die.isAggregate() && die.unit.isC()) {
                // What C declares inside a struct belongs to the file.
                visit(die, scope, depth + 1);
            } else if (die.tag == Dw.TAG_NAMESPACE || die.isAggregate()) {
                String prefix = scope.prefix + (die.name().isEmpty() ? "" : die.name() + "::");
                die.unit.dwarf.container.budget().spend(prefix.length() / 4);
                visit(die, new Scope(prefix, die.isAggregate()), depth + 1);
            } else if (die.tag == Dw.TAG_ENUMERATION_TYPE) {
                enumerations.add(die);
            } else if (die.tag == Dw.TAG_TYPEDEF && !scope.inClass) {
                typedef(die, scope);
            } else if ((die.tag == Dw.TAG_SUBPROGRAM || die.tag == Dw.TAG_VARIABLE) && !die.flag(Dw.AT_DECLARATION)) {
                definition(die);
            }
        }
    }

    private void typedef(Die die, Scope scope) {
        // clang describes each instance of an alias template as a typedef, and that is no name to give a type.
        if (die.name().contains("<")) {
            return;
        }
        typedefs.add(die);
        typedefsByName.putIfAbsent(scope.prefix + die.name(), die);
        Die target = die.type();
        if (target != null && target.isAggregate() && (!isSetAside(die) || isSetAside(target))) {
            namingTypedefs.merge(target.id, die, (first, other) -> first.name().startsWith("_") ? other : first);
        }
    }

    private void definition(Die die) {
        String linkageName = die.with(Dw.AT_LINKAGE_NAME).string(Dw.AT_LINKAGE_NAME);
        // A clone is named "f.avx2.0", and stands for f.
        String key = linkageName.isEmpty() || (die.unit.isC() && linkageName.contains(".")) ? die.name() : linkageName;
        if (definitions.get(key) instanceof Die first
                && first.unit != die.unit
                && first.isExternal()
                && die.isExternal()
                && !key.startsWith("_Z")) {
            rivals.computeIfAbsent(key, _ -> new ArrayList<>()).addAll(List.of(first, die));
        }
        definitions.merge(key, die, (first, other) -> rank(other) > rank(first) ? other : first);
        if (die.tag == Dw.TAG_SUBPROGRAM) {
            functions.add(die);
        }
    }

    // Another file may have a static of the same name; and a concrete copy may lack parameters that its origin has.
    private static int rank(Die die) {
        return (die.isExternal() ? 2 : 0) + (die.has(Dw.AT_ABSTRACT_ORIGIN) ? 0 : 1);
    }

    boolean isSetAside(Die die) {
        return setAside.contains(die.id);
    }

    Scope scope(Die die) {
        return scopes.getOrDefault(die.chain().getLast().id, Scope.GLOBAL);
    }

    /** Returns whether a struct is declared inside a function. */
    boolean isLocal(Die aggregate) {
        return !scopes.containsKey(aggregate.chain().getLast().id);
    }

    String qualifiedName(Die die) {
        return scope(die).prefix + die.name();
    }

    /** Returns the typedef that names a struct, or null. */
    @Nullable
    Die typedefOf(Die aggregate) {
        return namingTypedefs.get(aggregate.id);
    }

    /** Returns the type of a qualified name, in a class or not, or else the typedef; or null. */
    @Nullable
    Die anywhere(String name) {
        return tagsByName.getOrDefault(name, nestedByName.getOrDefault(name, typedefsByName.get(name)));
    }

    /** Returns the struct, union, class or enum with a qualified name if {@code tag}, else the typedef; or null. */
    @Nullable
    Die named(String name, boolean tag) {
        return (tag ? tagsByName : typedefsByName).get(name);
    }
}
