package dev.nativeimport.toolchain.cpp;

import dev.nativeimport.debuginfo.CppClass;
import dev.nativeimport.debuginfo.CppType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * One base of a class, at any depth.
 *
 * @param path the bases that lead to it, and then itself
 * @param atStart whether it has the address of the whole
 */
record Ancestor(CppClass description, List<CppType> path, boolean isPublic, boolean atStart) {
    /** Only a hierarchy that was made to be large has more. */
    private static final int MOST = 200;

    /** Returns the bases of a class, each before its own. Those of the standard library are passed over. */
    static List<Ancestor> of(CppClass derived, BoundTypes types) {
        List<Ancestor> found = new ArrayList<>();
        collect(new Ancestor(derived, List.of(), true, true), types, found);
        return found;
    }

    private static void collect(Ancestor below, BoundTypes types, List<Ancestor> found) {
        for (CppClass.Base base : below.description.bases()) {
            if (types.cpp.describe(base.type()) instanceof CppClass described && found.size() < MOST) {
                found.add(new Ancestor(
                        described,
                        Stream.concat(below.path.stream(), Stream.of(described.type()))
                                .toList(),
                        below.isPublic && base.isPublic(),
                        below.atStart && base.atStart()));
                collect(found.getLast(), types, found);
            }
        }
    }

    CppType type() {
        return description.type();
    }

    String simpleName() {
        return Roll.simple(Offers.withoutArguments(type().name()));
    }
}
