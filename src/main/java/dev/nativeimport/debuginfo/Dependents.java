package dev.nativeimport.debuginfo;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Finds the types that a C++ unit describes only because some of its functions and variables use them. C describes all. */
final class Dependents {
    private static final int DEEPEST = 200;

    private Dependents() {}

    /** Returns the ids of the entries to which only the definitions with chosen names lead. */
    static Set<Long> of(List<Unit> units, Set<String> chosen) {
        Set<Long> dependents = new HashSet<>();
        for (Unit unit : units) {
            List<Die> roots = unit.isCpp() && !chosen.isEmpty()
                    ? unit.root().children().stream()
                            .filter(die -> chosen.contains(die.string(Dw.AT_NAME)))
                            .toList()
                    : List.of();
            if (!roots.isEmpty()) {
                Set<Long> theirs = reach(roots, _ -> true);
                List<Die> shared = new ArrayList<>();
                findUses(unit.root(), theirs, shared, 0);
                theirs.removeAll(reach(shared, die -> theirs.contains(die.id)));
                dependents.addAll(theirs);
            }
        }
        return dependents;
    }

    private static Set<Long> reach(List<Die> start, Predicate<Die> within) {
        Set<Long> reached = new HashSet<>();
        for (Deque<Die> pending = new ArrayDeque<>(start); !pending.isEmpty(); ) {
            Die die = pending.remove();
            if (within.test(die) && reached.add(die.id)) {
                pending.addAll(die.children());
                if (die.reference(Dw.AT_TYPE) instanceof Die type) {
                    pending.add(type);
                }
            }
        }
        return reached;
    }

    /** Adds those of {@code theirs} that an entry outside them refers to. */
    private static void findUses(Die parent, Set<Long> theirs, List<Die> used, int depth) {
        for (Die die : depth > DEEPEST ? List.<Die>of() : parent.children()) {
            if (!theirs.contains(die.id)) {
                if (die.reference(Dw.AT_TYPE) instanceof Die type && theirs.contains(type.id)) {
                    used.add(type);
                }
                findUses(die, theirs, used, depth + 1);
            }
        }
    }
}
