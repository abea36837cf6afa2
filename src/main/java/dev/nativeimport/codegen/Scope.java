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

    /** The bytes in a file's name. Also for variables, since one constant holds the names of all a record's components. */
    static final int USUAL_BYTES = 255;

    private final Set<String> taken;
    private final int mostBytes;

    Scope(Collection<String> reserved) {
        this(reserved, USUAL_BYTES);
    }

    Scope(Collection<String> reserved, int mostBytes) {
        this.taken = new HashSet<>(reserved);
        this.mostBytes = mostBytes;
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

    /** Returns the name if it fits, and else its beginning with a hash of the whole. */
    static String shortened(String name, int mostBytes) {
        if (bytes(name) <= mostBytes) {
            return name;
        }
        String ending = "_" + Integer.toHexString(name.hashCode());
        int end = 0;
        for (int room = mostBytes - ending.length() - bytes(name.charAt(0));
                room >= 0;
                room -= bytes(name.charAt(end))) {
            end++;
        }
        return name.substring(0, Character.isLowSurrogate(name.charAt(end)) ? end - 1 : end) + ending;
    }

    /** Returns the length in a class file, which is never less than in UTF-8. */
    static int bytes(String name) {
        int bytes = 0;
        for (int i = 0; i < name.length(); i++) {
            bytes += bytes(name.charAt(i));
        }
        return bytes;
    }

    private static int bytes(char c) {
        return c < 0x80 ? 1 : c < 0x800 ? 2 : 3;
    }

    boolean has(String name) {
        return taken.contains(name);
    }

    String claim(String wanted) {
        String name = legal(wanted);
        while (!taken.add(shortened(name, mostBytes))) {
            name += "_";
        }
        return shortened(name, mostBytes);
    }
}
