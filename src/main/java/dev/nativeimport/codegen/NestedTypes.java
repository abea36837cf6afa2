package dev.nativeimport.codegen;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.abi.model.Layouts;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.Obstacles;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.stored.SiteName;
import dev.nativeimport.stored.StoredClasses;
import java.lang.foreign.Arena;
import java.lang.foreign.GroupLayout;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the records, union classes, handles and functional interfaces of a generated class. */
final class NestedTypes {
    private final Part part;
    private final Code code;
    private final JavaTypes types;

    NestedTypes(Part part, JavaTypes types) {
        this.part = part;
        this.code = part.code;
        this.types = types;
    }

    /** Writes the class of a type that is known only through pointers. */
    void handle(Type.Opaque handle, boolean owned) {
        String name = types.nameOf(handle);
        part.pool.type(name);
        code.doc(List.of("<code>" + Code.html(handle.spelling()) + "</code>, which is known only through pointers."));
        withoutValues(name);
        new PtrClasses(part, types, handle.struct(), owned).ofHandle();
        code.line("}");
    }

    private void withoutValues(String name) {
        code.line("public static final class " + name + " {").line("private " + name + "() {}");
    }

    /**
     * @param otherLayouts those that it has on some platforms
     * @param owned whether any function's pointer to it is
     * @param methods null if it has none
     * @param typedPart is given the writing of all that has the typed spelling
     */
    void struct(
            Type.Struct struct,
            Map<MemoryLayout, List<String>> otherLayouts,
            boolean owned,
            @Nullable NativeClass methods,
            Executor typedPart) {
        String name = types.nameOf(struct);
        String obstacle = Obstacles.ofValue(struct);
        part.pool.type(name);
        code.doc(List.of("<code>" + Code.html(struct.spelling()) + "</code>, "
                + (otherLayouts.isEmpty() ? "of " + struct.size() + " bytes." : "whose layout depends on the platform.")
                + (obstacle == null ? "" : " It has no record: " + Code.html(obstacle) + ".")));
        if (obstacle == null) {
            withValues(struct, name, otherLayouts);
        } else {
            withoutValues(name);
            layout(struct, otherLayouts);
        }
        if (types.pointers || methods != null) {
            typedPart.execute(code.later(() -> types.inTypedSpelling(() -> {
                StructMethods own = new StructMethods(part, types, struct, methods);
                own.ofRecord();
                if (types.pointers) {
                    new PtrClasses(part, types, struct.name(), owned && types.typed).ofStruct(struct, own);
                }
            })));
        }
        code.line("}");
    }

    private void withValues(Type.Struct struct, String name, Map<MemoryLayout, List<String>> otherLayouts) {
        List<String> members = struct.components().stream()
                .map(field -> types.result(field.type(), struct.name() + "_" + field.name()))
                .toList();
        List<String> names = types.parameterNames(
                struct.components().stream().map(Type.Field::name).toList(),
                Stream.concat(
                                Scope.OF_OBJECT.stream(),
                                Stream.of(
                                        StoredClasses.LAYOUT,
                                        "MemoryLayout",
                                        "ValueLayout",
                                        "Arrays",
                                        types.typed ? types.ptrClass : ""))
                        .toList());
        code.line(
                struct.union()
                        ? "public static final class " + name + " {"
                        : "public record " + name + Calls.list(members, names) + " {");
        layout(struct, otherLayouts);
        if (struct.union()) {
            Unions.writeMembers(struct, name, members, names, types, part);
            byContent(name, List.of(StoredClasses.UNION_BYTES));
        } else if (members.stream().anyMatch(member -> member.endsWith("[]"))) {
            byContent(name, names);
        }
        readAndWrite(struct, name);
    }

    private void layout(Type.Struct struct, Map<MemoryLayout, List<String>> otherLayouts) {
        code.line("/** The layout that the compiler chose. */");
        code.line("public static final " + types.named(GroupLayout.class) + " " + StoredClasses.LAYOUT + " = "
                + choices(otherLayouts) + part.layouts.of(Layouts.of(struct)) + ";");
    }

    private String choices(Map<MemoryLayout, List<String>> layouts) {
        StringBuilder text = new StringBuilder();
        layouts.forEach((layout, platforms) -> text.append(types.named(StoredClasses.LINKAGE) + "."
                + StoredClasses.RUNS_ON + platforms.stream().map(Code::quoted).collect(joining(", ", "(", ") ? "))
                + part.layouts.of(layout) + " : "));
        return text.toString();
    }

    private void readAndWrite(Type.Struct struct, String name) {
        String segment = types.named(MemorySegment.class);
        String arena = types.named(Arena.class);
        SiteName site = new SiteName(SiteName.Kind.STRUCT, struct.name());
        code.doc(List.of("Returns a copy of the value at the start of a segment."));
        part.calls.method(
                "public static " + name + " read(" + segment + " segment)",
                new Calls.Call(site, name, List.of(segment), List.of("segment")));
        code.doc(List.of("Copies this value to the start of a segment. Each distinct string in it is kept for good."));
        code.line("public void write(" + segment + " segment) {")
                .line("write(segment, null);")
                .line("}");
        code.doc(List.of(
                "Copies this value to the start of a segment. Its strings and lambdas live as long as the arena."));
        part.calls.method(
                "public void write(" + segment + " segment, " + arena + " arena)",
                new Calls.Call(site, "void", List.of(name, segment, arena), List.of("this", "segment", "arena")));
    }

    /** A record would compare its arrays by identity. */
    private void byContent(String name, List<String> fields) {
        String object = types.named(Object.class);
        String arrays = types.named(Arrays.class);
        String override = "@" + types.named(Override.class);
        code.line("").line("private static " + object + "[] content(" + name + " value) {");
        code.line("return new " + object + "[] {"
                        + fields.stream().map(field -> "value." + field).collect(joining(", ")) + "};")
                .line("}");
        code.line("")
                .line(override)
                .line("public boolean equals(" + object + " other) {")
                .line("return other instanceof " + name + " that && " + arrays
                        + ".deepEquals(content(this), content(that));")
                .line("}");
        code.line("")
                .line(override)
                .line("public int hashCode() {")
                .line("return " + arrays + ".deepHashCode(content(this));")
                .line("}");
        code.line("")
                .line(override)
                .line("public " + types.named(String.class) + " toString() {")
                .line("return "
                        + fields.stream()
                                .map(field -> Code.quoted(field + "=") + " + " + arrays + ".deepToString(new " + object
                                        + "[] {this." + field + "}).replaceAll(\"^.|.$\", \"\")")
                                .collect(joining(" + \", \" + ", Code.quoted(name + "[") + " + ", " + \"]\";")))
                .line("}");
    }

    void functionalInterface(JavaTypes.Interface each) {
        String name = each.name();
        Signature signature = each.signature();
        part.pool.type(name);
        List<String> names = types.parameterNames(
                signature.parameters().stream().map(Signature.Parameter::name).toList(), List.of());
        List<String> parameters = IntStream.range(0, names.size())
                .mapToObj(i -> types.result(signature.parameters().get(i).type(), name + "_" + names.get(i)))
                .toList();
        code.doc(List.of("<code>" + Code.html(signature.declaration(each.pointer() ? "(*)" : ""))
                + "</code>. A lambda lives for "
                + (each.pointer() ? "the call that it is passed to." : "as long as native code keeps it.")));
        code.line("@" + types.named(FunctionalInterface.class)).line("public interface " + name + " {");
        code.line(types.result(signature.result(), name + "_result") + " apply" + Calls.list(parameters, names) + ";");
        if (each.pointer()) {
            allocate(name);
        }
        code.line("}");
    }

    private void allocate(String name) {
        code.doc(List.of("Returns a callback that C may keep, and call until the arena is closed."));
        code.line("static " + name + " allocate(" + name + " lambda, " + types.named(Arena.class) + " arena) {");
        code.line("return " + types.named(StoredClasses.NATIVE_IMPORT) + "." + StoredClasses.ALLOCATE + "(" + name
                        + ".class, lambda, arena);")
                .line("}");
    }
}
