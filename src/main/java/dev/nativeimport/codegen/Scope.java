package dev.nativeimport.codegen;

import dev.nativeimport.source.JavaNames;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/** Hands out Java names that differ from one another. A name that Java cannot take gets a trailing underscore. */
final class Scope {
    /** Methods of {@code Object} with no parameters, which a record component or a union's reader would clash with. */
    static final Set<String> OF_OBJECT =
            Set.of("clone", "finalize", "getClass", "hashCode", "notify", "notifyAll", "toString", "wait");

    private final Set<String> taken;

    Scope(Collection<String> reserved) {
        taken = new HashSet<>(reserved);
    }

    static String legal(String name) {
        StringBuilder text = new StringBuilder();
        name.codePoints()
                .forEach(c -> text.appendCodePoint(
                        Character.isJavaIdentifierPart(c) && !Character.isIdentifierIgnorable(c) ? c : '_'));
        if (text.isEmpty() || !Character.isJavaIdentifierStart(text.codePointAt(0))) {
            text.insert(0, '_');
        }
        return JavaNames.isIdentifier(text.toString()) ? text.toString() : text + "_";
    }

    String claim(String wanted) {
        String name = legal(wanted);
        while (!taken.add(name)) {
            name += "_";
        }
        return name;
    }
}
