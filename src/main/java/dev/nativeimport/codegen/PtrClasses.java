package dev.nativeimport.codegen;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.Pointer;
import dev.nativeimport.abi.model.Obstacles;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.stored.SiteName;
import dev.nativeimport.stored.StoredClasses;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the {@code Ptr} class within the class of one struct, union or handle. */
final class PtrClasses {
    /** A member takes 30 entries of the class's constant pool at most. */
    static final int MOST_MEMBERS = 2000;

    private static final List<String> OURS = List.of("get", "set", "at", "segment", "wrap", "of", "close", "equals");

    private final Part part;
    private final Code code;
    private final JavaTypes types;
    private final String target;
    private final boolean owned;
    private final String ptr;

    /** {@code target} is the native name of the type. */
    PtrClasses(Part part, JavaTypes types, String target, boolean owned) {
        this.part = part;
        this.code = part.code;
        this.types = types;
        this.target = target;
        this.owned = owned;
        this.ptr = requireNonNull(types.ptr(target));
    }

    void ofHandle() {
        begin();
        code.line("}");
    }

    /** Also writes the {@code allocate} of the class around it. */
    void ofStruct(Type.Struct struct, StructMethods methods) {
        allocate(struct.flexible());
        begin();
        code.doc(List.of("Returns a pointer to the value that lies <code>index</code> values on."));
        method(SiteName.Kind.AT, "", ptr, "at", "long", "index");
        if (Obstacles.ofValue(struct) == null) {
            String value = types.result(struct, "");
            code.doc(List.of("Returns a pointer to a copy of some values, which the collector frees."));
            call(
                    "public static " + ptr + " of(" + value + "... values)",
                    SiteName.Kind.OF,
                    "",
                    ptr,
                    List.of(value + "[]"),
                    List.of("values"));
            code.doc(List.of("Returns a copy of the value."));
            method(SiteName.Kind.LOAD, "", value, "get");
            code.doc(List.of("Copies a value here, and returns this."));
            method(SiteName.Kind.STORE, "", ptr, "set", value, "value");
        }
        Scope names =
                new Scope(Stream.concat(OURS.stream(), Scope.OF_OBJECT.stream()).toList());
        struct.named().stream().limit(MOST_MEMBERS).forEach(field -> member(field, names.claim(field.name())));
        methods.ofPtr(names);
        code.line("}");
    }

    private void allocate(Type.@Nullable Field flexible) {
        String arena = types.named(Arena.class);
        code.doc(List.of("Returns a pointer to a new value of zeros, which lives as long as the arena."));
        code.line("public static " + ptr + " allocate(" + arena + " arena) {")
                .line("return allocate(arena, " + (flexible == null ? 1 : 0) + ");")
                .line("}");
        code.doc(List.of(
                flexible == null
                        ? "Returns a pointer to <code>count</code> new values of zeros, which live as long as the arena."
                        : "Returns a pointer to one new value of zeros, with <code>count</code> elements in <code>"
                                + Code.html(flexible.name()) + "</code>."));
        call(
                "public static " + ptr + " allocate(" + arena + " arena, long count)",
                SiteName.Kind.ALLOCATE,
                "",
                ptr,
                List.of(arena, "long"),
                List.of("arena", "count"));
    }

    private void begin() {
        String segment = types.named(MemorySegment.class);
        part.pool.type(ptr);
        code.doc(List.of("A pointer to one. NULL is <code>null</code>."));
        code.line("public static final class " + types.ptrClass + " extends " + types.named(Pointer.class)
                + (owned ? " implements " + types.named(AutoCloseable.class) : "") + " {");
        code.line("static final " + types.named(String.class) + " " + StoredClasses.TARGET + " = " + Code.quoted(target)
                        + ";")
                .line("")
                .line("private " + types.ptrClass + "(" + segment + " segment, " + types.named(Object.class)
                        + " region) {")
                .line("super(segment, region);")
                .line("}");
        code.doc(List.of("Returns a pointer to the start of a segment, or <code>null</code> for NULL."));
        call(
                "public static " + ptr + " wrap(" + segment + " segment)",
                SiteName.Kind.WRAP,
                "",
                ptr,
                List.of(segment),
                List.of("segment"));
        if (owned) {
            code.doc(List.of(
                    "Frees the value, if this is an owned result that has not been freed. Any other is left alone."));
            code.line("@" + types.named(Override.class));
            method(SiteName.Kind.CLOSE, "", "void", "close");
        }
    }

    private void member(Type.Field field, String name) {
        String hint = target + "_" + field.name();
        String declaration = "<code>" + Code.html(field.type().spelling() + " " + field.name()) + "</code>";
        accessors(field, field.type(), name, hint, declaration);
        if (field.type() instanceof Type.Array array && !(Type.Array.innermost(array) instanceof Type.Raw)) {
            accessors(field, array.element(), name, hint, "an element of " + declaration, "long", "index");
        }
    }

    private void accessors(Type.Field field, Type type, String name, String hint, String what, String... index) {
        boolean ofElement = index.length > 0;
        String value = value(type, hint, ofElement);
        code.doc(List.of("Returns " + what + "."));
        method(SiteName.Kind.READ, field.name(), inPlace(type, value), name, index);
        if (value != null) {
            code.doc(List.of("Sets " + what + ", and returns this."));
            method(
                    SiteName.Kind.WRITE,
                    field.name(),
                    ptr,
                    name,
                    Stream.concat(Stream.of(index), Stream.of(value, "value")).toArray(String[]::new));
        }
    }

    /** Returns the type of a copy of a member, or null if it can have none. */
    private @Nullable String value(Type type, String hint, boolean ofElement) {
        Type held = Type.Array.innermost(type);
        if (held instanceof Type.Raw
                || type.size() > Integer.MAX_VALUE
                || (held instanceof Type.Struct struct && Obstacles.ofValue(struct) != null)) {
            return null;
        }
        if (type instanceof Type.Array array && array.ofCharacters()) {
            return types.named(String.class);
        }
        return ofElement && type instanceof Type.Scalar scalar
                ? scalar.element().getName()
                : types.result(type, hint);
    }

    /** Returns the type as which a member is read. */
    private String inPlace(Type type, @Nullable String value) {
        if (Type.Array.innermost(type) instanceof Type.Struct struct) {
            return requireNonNull(types.ptr(struct.name()));
        }
        boolean unknownLength = type instanceof Type.Array array && array.length() == 0 && !array.ofCharacters();
        return value == null || unknownLength ? types.named(MemorySegment.class) : value;
    }

    /** {@code parameters} has the type of each and then its name. */
    private void method(SiteName.Kind kind, String member, String result, String name, String... parameters) {
        List<String> classes = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (int i = 0; i < parameters.length; i += 2) {
            classes.add(parameters[i]);
            names.add(parameters[i + 1]);
        }
        String head = "public " + result + " " + name + Calls.list(classes, names);
        classes.addFirst(ptr);
        names.addFirst("this");
        call(head, kind, member, result, classes, names);
    }

    private void call(
            String head,
            SiteName.Kind kind,
            String member,
            String result,
            List<String> parameters,
            List<String> arguments) {
        part.calls.method(
                head, new Calls.Call(new SiteName(kind, target, member), result, parameters, arguments), true, "");
    }
}
