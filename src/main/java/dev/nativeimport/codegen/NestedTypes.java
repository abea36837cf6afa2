package dev.nativeimport.codegen;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.abi.Layouts;
import dev.nativeimport.abi.Signature;
import dev.nativeimport.abi.Type;
import java.lang.foreign.AddressLayout;
import java.lang.foreign.Arena;
import java.lang.foreign.GroupLayout;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SequenceLayout;
import java.lang.foreign.UnionLayout;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the records, union classes and functional interfaces of a generated class. */
final class NestedTypes {
    private final Code code;
    private final JavaTypes types;
    private final Calls calls;

    NestedTypes(Code code, JavaTypes types) {
        this.code = code;
        this.types = types;
        this.calls = new Calls(code, types);
    }

    void write() {
        types.structs.forEach((struct, name) -> {
            code.doc(List.of("<code>" + Code.html(struct.spelling()) + "</code>, of " + struct.size() + " bytes."));
            List<String> members = struct.components().stream()
                    .map(field -> types.result(field.type(), struct.name() + "_" + field.name()))
                    .toList();
            List<String> names = JavaTypes.parameterNames(
                    struct.components().stream().map(Type.Field::name).toList(),
                    Stream.concat(
                                    Scope.OF_OBJECT.stream(),
                                    Stream.of("LAYOUT", "MemoryLayout", "ValueLayout", "Arrays"))
                            .toList());
            code.line(
                    struct.union()
                            ? "public static final class " + name + " {"
                            : "public record " + name + Calls.list(members, names) + " {");
            code.line("/** The layout that the compiler chose. */");
            code.line("public static final " + types.named(GroupLayout.class) + " LAYOUT = "
                    + expression(Layouts.of(struct)) + ";");
            if (struct.union()) {
                union(struct, name, members, names);
                byContent(name, List.of("bytes"));
            } else if (members.stream().anyMatch(member -> member.endsWith("[]"))) {
                byContent(name, names);
            }
            readAndWrite(struct, name);
            code.line("}");
        });
        while (!types.unwrittenInterfaces.isEmpty()) {
            Map.Entry<String, Signature> next = types.unwrittenInterfaces.remove();
            functionalInterface(next.getKey(), next.getValue());
        }
    }

    private void readAndWrite(Type.Struct struct, String name) {
        String segment = types.named(MemorySegment.class);
        String arena = types.named(Arena.class);
        code.doc(List.of("Returns a copy of the value at the start of a segment."));
        calls.method(
                "public static " + name + " read(" + segment + " segment)",
                "struct " + struct.name(),
                name,
                List.of(segment),
                List.of("segment"));
        code.doc(List.of("Copies this value to the start of a segment. Each distinct string in it is kept for good."));
        code.line("public void write(" + segment + " segment) {")
                .line("write(segment, null);")
                .line("}");
        code.doc(List.of(
                "Copies this value to the start of a segment. Its strings and lambdas live as long as the arena."));
        calls.method(
                "public void write(" + segment + " segment, " + arena + " arena)",
                "struct " + struct.name(),
                "void",
                List.of(name, segment, arena),
                List.of("this", "segment", "arena"));
    }

    private void union(Type.Struct union, String name, List<String> members, List<String> names) {
        code.line("")
                .line("private final byte[] bytes;")
                .line("")
                .line("private " + name + "(byte[] bytes) {")
                .line("this.bytes = bytes;")
                .line("}");
        Scope factories = new Scope(names);
        for (int i = 0; i < members.size(); i++) {
            String member = union.components().get(i).name();
            String type = members.get(i);
            code.doc(List.of("Returns the bytes as <code>" + Code.html(member) + "</code>."));
            calls.method(
                    "public " + type + " " + names.get(i) + "()",
                    "get " + union.name() + " " + member,
                    type,
                    List.of("byte[]"),
                    List.of("this.bytes"));
            String factory =
                    factories.claim("of" + member.substring(0, 1).toUpperCase(Locale.ROOT) + member.substring(1));
            code.doc(List.of(
                    "Returns a union that holds <code>" + Code.html(member) + "</code>. Its other bytes are zero."));
            code.line("public static " + name + " " + factory + "(" + type + " value) {")
                    .line("return new " + name + "(bytes" + factory + "(value));")
                    .line("}")
                    .line("");
            calls.method(
                    "private static byte[] bytes" + factory + "(" + type + " value)",
                    "put " + union.name() + " " + member,
                    "byte[]",
                    List.of(type),
                    List.of("value"));
        }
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

    private void functionalInterface(String name, Signature signature) {
        List<String> names = JavaTypes.parameterNames(
                signature.parameters().stream().map(Signature.Parameter::name).toList(), List.of());
        List<String> parameters = IntStream.range(0, names.size())
                .mapToObj(i -> types.result(signature.parameters().get(i).type(), name + "_" + names.get(i)))
                .toList();
        code.doc(List.of("<code>" + Code.html(signature.declaration("(*)"))
                + "</code>. A lambda lives for the call that it is passed to."));
        code.line("@" + types.named(FunctionalInterface.class)).line("public interface " + name + " {");
        code.line(types.result(signature.result(), name + "_result") + " apply" + Calls.list(parameters, names) + ";");
        code.doc(List.of("Returns a callback that C may keep, and call until the arena is closed."));
        code.line("static " + name + " allocate(" + name + " lambda, " + types.named(Arena.class) + " arena) {");
        code.line("return " + types.named("dev.nativeimport.NativeImport") + ".allocate(" + name
                        + ".class, lambda, arena);")
                .line("}")
                .line("}");
    }

    private String expression(MemoryLayout layout) {
        String factory = types.named(MemoryLayout.class);
        long usual = layout.byteSize();
        String text;
        if (layout instanceof GroupLayout group) {
            usual = group.memberLayouts().stream()
                    .mapToLong(MemoryLayout::byteAlignment)
                    .max()
                    .orElse(1);
            text = factory
                    + (group instanceof UnionLayout ? ".unionLayout" : ".structLayout")
                    + group.memberLayouts().stream().map(this::expression).collect(joining(", ", "(", ")"));
        } else if (layout instanceof SequenceLayout sequence) {
            usual = layout.byteAlignment();
            text = factory + ".sequenceLayout(" + sequence.elementCount() + ", " + expression(sequence.elementLayout())
                    + ")";
        } else if (layout instanceof ValueLayout value) {
            text = types.named(ValueLayout.class)
                    + (value instanceof AddressLayout
                            ? ".ADDRESS"
                            : ".JAVA_" + value.carrier().getName().toUpperCase(Locale.ROOT));
        } else {
            return factory + ".paddingLayout(" + layout.byteSize() + ")";
        }
        return text
                + (layout.byteAlignment() == usual ? "" : ".withByteAlignment(" + layout.byteAlignment() + ")")
                + layout.name()
                        .map(name -> ".withName(" + Code.quoted(name) + ")")
                        .orElse("");
    }
}
