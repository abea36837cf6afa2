package dev.nativeimport.source;

import dev.nativeimport.files.Folders;
import java.nio.file.Path;
import java.util.Set;

/** What Java accepts as a name. {@code javax.lang.model} knows too, but a small runtime image lacks it. */
public final class JavaNames {
    private static final Set<String> RESERVED =
            Set.of(("_ abstract assert boolean break byte case catch char class const continue"
                            + " default do double else enum extends false final finally float for goto if implements import"
                            + " instanceof int interface long native new null package private protected public return short"
                            + " static strictfp super switch synchronized this throw throws transient true try void volatile while")
                    .split(" ", -1));

    private JavaNames() {}

    public static boolean isIdentifier(String name) {
        if (name.isEmpty() || !Character.isJavaIdentifierStart(name.codePointAt(0))) {
            return false;
        }
        for (int i = 0; i < name.length(); i += Character.charCount(name.codePointAt(i))) {
            if (!Character.isJavaIdentifierPart(name.codePointAt(i))
                    || Character.isIdentifierIgnorable(name.codePointAt(i))) {
                return false;
            }
        }
        return !RESERVED.contains(name);
    }

    /** Returns the name that a source has by its place. {@code stem} is its path without the ending. */
    public static String ofPath(Path root, Path stem) {
        return Folders.slashed(root.relativize(stem)).replace('/', '.');
    }

    /** Returns the package of a class name, which is empty for the unnamed one. */
    public static String packageOf(String className) {
        return className.substring(0, Math.max(0, className.lastIndexOf('.')));
    }

    public static String simpleName(String className) {
        return className.substring(className.lastIndexOf('.') + 1);
    }

    public static boolean isClassName(String name) {
        for (String part : name.split("\\.", -1)) {
            if (!isIdentifier(part)) {
                return false;
            }
        }
        return true;
    }
}
