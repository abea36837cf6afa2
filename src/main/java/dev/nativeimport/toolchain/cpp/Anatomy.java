package dev.nativeimport.toolchain.cpp;

import dev.nativeimport.abi.model.Obstacles;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.debuginfo.CppClass;
import dev.nativeimport.debuginfo.CppClass.Mark;
import dev.nativeimport.debuginfo.CppType;
import dev.nativeimport.debuginfo.CppType.Form;
import dev.nativeimport.debuginfo.CppView;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What the members of a class, private ones too, suggest about its objects. */
record Anatomy(CppView cpp) {
    /** Returns whether a type is a struct that Java has as a record. */
    static boolean isRecord(CppType type) {
        return type.plain() instanceof Type.Struct struct && Obstacles.of(struct) == null;
    }

    /** Returns whether it has a layout, and so is bound as in C. One with no data is a class if it is declared as one. */
    static boolean isPlain(CppClass described) {
        return described.type().plain() instanceof Type.Struct struct
                && Obstacles.ofLayout(struct) == null
                && !(struct.fields().isEmpty()
                        && described.keywordClass()
                        && !described.methods().isEmpty());
    }

    static boolean isCString(CppType type) {
        return type.plain() instanceof Type.Pointer pointer && pointer.isString();
    }

    /** Returns whether a class is made like {@code std::string_view}, as those of many libraries are. */
    boolean isLikeStringView(CppType type) {
        if (!(cpp.describe(type) instanceof CppClass described)
                || described.size() != 2 * Long.BYTES
                || described.fields().stream().noneMatch(field -> !field.isStatic() && isCString(field.type()))) {
            return false;
        }
        List<CppClass.Method> open = described.methods().stream()
                .filter(each -> each.is(Mark.PUBLIC))
                .toList();
        return open.stream()
                        .anyMatch(each -> each.is(Mark.CONSTRUCTOR)
                                && each.parameters().size() == 2
                                && isCString(each.parameters().getFirst())
                                && each.parameters().getLast().plain() instanceof Type.Scalar)
                && open.stream()
                        .anyMatch(each -> each.name().equals("data") && each.is(Mark.CONST) && isCString(each.result()))
                && open.stream().anyMatch(each -> each.name().equals("size") && each.is(Mark.CONST));
    }

    /** Returns whether a value of some type points to text or elements that it does not own. */
    boolean borrows(CppType type) {
        return isCString(type) || type.isStandard("basic_string_view", "span") || isLikeStringView(type);
    }

    /** Returns whether its objects expect to be in a {@code shared_ptr} from the start. */
    boolean sharesItself(CppClass described) {
        return described.bases().stream()
                .anyMatch(base -> base.type().isStandard("enable_shared_from_this")
                        || (cpp.describe(base.type()) instanceof CppClass above && sharesItself(above)));
    }

    boolean holdsPointer(CppClass described) {
        return holds(described, type -> type.form() == Form.POINTER || type.isReference() || borrows(type), false);
    }

    /** Returns whether some member could point to a value of a type, or to its elements. */
    boolean mayPointTo(CppClass described, CppType value) {
        Set<String> targets = new HashSet<>(List.of(value.code(), element(value)));
        return holds(
                described,
                type -> (type.form() == Form.POINTER || type.isReference() || borrows(type))
                        && targets.contains(type.isReference() ? type.first().code() : element(type)),
                false);
    }

    private String element(CppType type) {
        return isLikeStringView(type)
                ? "char"
                : type.parts().isEmpty() ? type.code() : type.first().code();
    }

    /** The compiler calls a vector of {@code unique_ptr} copyable until a copy is made. */
    boolean holdsUnique(CppClass described) {
        return holds(described, type -> type.isStandard("unique_ptr", "thread", "mutex"), true);
    }

    private boolean holds(CppClass described, Predicate<CppType> wanted, boolean inContainers) {
        return holds(described.type(), wanted, inContainers, new HashSet<>(), true);
    }

    private boolean holds(
            CppType type, Predicate<CppType> wanted, boolean inContainers, Set<String> seen, boolean whole) {
        if (!whole && wanted.test(type)) {
            return true;
        }
        Stream<CppType> parts = type.form() == Form.SIMPLE
                        || (inContainers && type.form() == Form.STANDARD && !type.isStandard("shared_ptr", "weak_ptr"))
                ? type.parts().stream()
                : Stream.empty();
        if (cpp.describe(type) instanceof CppClass described
                && seen.add(type.name())
                && !(inContainers && copiesItself(described))) {
            parts = Stream.concat(
                    described.bases().stream().map(CppClass.Base::type),
                    described.fields().stream()
                            .filter(field -> !field.isStatic())
                            .map(CppClass.Field::type));
        }
        return parts.anyMatch(part -> holds(part, wanted, inContainers, seen, false));
    }

    static boolean copiesItself(CppClass described) {
        return described.methods().stream().anyMatch(each -> isCopyConstructor(each, described));
    }

    static boolean isCopyConstructor(CppClass.Method method, CppClass owner) {
        return method.is(Mark.CONSTRUCTOR)
                && method.parameters().size() == 1
                && method.parameters().getFirst().form() == Form.LVALUE
                && method.parameters()
                        .getFirst()
                        .value()
                        .name()
                        .equals(owner.type().name());
    }
}
