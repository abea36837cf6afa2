package dev.nativeimport.toolchain.cpp;

import dev.nativeimport.debuginfo.CppClass;
import dev.nativeimport.debuginfo.CppType;
import java.util.Set;

/**
 * A class whose objects cross by their addresses.
 *
 * @param name as in the signatures
 * @param written as the source and messages name it, with its scopes
 * @param element what its iterator gives, if it is a {@link ClassFact#RANGE}
 * @param destructor the symbol of the shim that ends one, or nothing if Java can own none
 * @param view whether it seems to point to what others own: it has pointers, and no destructor
 */
record BoundClass(
        String name,
        String written,
        CppClass description,
        Set<ClassFact> facts,
        CppType element,
        String destructor,
        boolean view) {
    CppType type() {
        return description.type();
    }

    boolean is(ClassFact fact) {
        return facts.contains(fact);
    }

    /** Returns whether a copy of one, which Java owns, is as good as the original. */
    boolean mayBeCopied() {
        return is(ClassFact.COPYABLE) && !is(ClassFact.POLYMORPHIC) && !destructor.isEmpty();
    }

    void requireOwnable() throws Unfit {
        if (destructor.isEmpty()) {
            throw new Unfit("Java would own a " + written + ", and has no way to end one");
        }
    }
}
