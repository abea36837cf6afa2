package dev.nativeimport.debuginfo;

import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the debug info says of a class, a struct or a union. It leaves out templates, and may leave out what is unused. */
public record CppClass(
        CppType type,
        boolean keywordClass,
        long size,
        String file,
        List<Base> bases,
        List<Field> fields,
        List<Method> methods) {
    /** A direct base. It is {@code atStart} if it has the address of the object around it, whatever that is part of. */
    public record Base(CppType type, boolean isPublic, boolean atStart) {}

    /** A member of an anonymous union or struct counts as one of the class. */
    public record Field(String name, CppType type, boolean isPublic, boolean isStatic) {}

    /** A function, in a class or not. */
    public record Method(
            String name, CppType result, List<CppType> parameters, List<String> parameterNames, Set<Mark> marks) {
        public boolean is(Mark mark) {
            return marks.contains(mark);
        }
    }

    public enum Mark {
        PUBLIC,
        STATIC,
        CONSTRUCTOR,
        CONST,
        VIRTUAL,
        VARIADIC,
        DELETED,
        /** It can only be called on what is about to end. */
        ON_RVALUE,
        /** Its result is {@code auto}, and not yet known. */
        DEDUCED
    }

    /** An enum. {@code constants} are in the order of the source. */
    public record Enumeration(CppType type, boolean scoped, Map<String, Long> constants) {}
}
