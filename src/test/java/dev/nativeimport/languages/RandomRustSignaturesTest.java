package dev.nativeimport.languages;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rust reports what it received, and Java checks what comes back. {@code -Dsignatures=2000} makes a long run. */
class RandomRustSignaturesTest extends Workspace {
    private static final int BATCH = 50;
    private static final String PRELUDE = """
            #![allow(warnings)]
            #[no_mangle] pub static mut SEEN: i64 = 0;
            fn see(n: i64) { unsafe { SEEN = SEEN.wrapping_mul(31).wrapping_add(n) } }
            """;
    private static final List<Shape> SCALARS = Stream.of(
                    "i8 byte byte",
                    "u8 int byte",
                    "i16 short short",
                    "u16 int short",
                    "i32 int int",
                    "u32 long int",
                    "i64 long long",
                    "usize long long",
                    "f32 float float",
                    "f64 double double",
                    "f32 float float",
                    "f64 double double")
            .map(text -> text.split(" ", -1))
            .map(words -> new Shape(words[0], words[1], words[2], List.of(), false, true))
            .toList();

    /** {@code simple} is for what has C's layout with nothing added, as a function pointer needs. */
    private record Shape(String rust, String java, String element, List<Part> parts, boolean union, boolean simple) {}

    private record Part(Shape shape, int length) {}

    /** One value: how Java makes it, how Rust looks at it, and how Java checks it under the name {@code $}. */
    private record Value(String java, String seen, String check) {}

    private final Random random = new Random(25);
    private final StringBuilder rust = new StringBuilder();
    private final StringBuilder checks = new StringBuilder();
    private final List<Shape> shapes = new ArrayList<>();
    private final Set<Shape> overAligned = new HashSet<>();
    private boolean misaligns;
    private long hash;

    @ParameterizedTest
    @ValueSource(strings = {"rustc", "/usr/bin/rustc"})
    void javaAndRustAgree(String rustc) throws Exception {
        useCompiler(rustc);
        misaligns = Tools.rustcMisalignsArguments(start(rustc, "-V").ok());
        for (int done = 0; done < Tools.rounds("signatures", BATCH); done += BATCH) {
            rust.setLength(0);
            checks.setLength(0);
            shapes.clear();
            overAligned.clear();
            rust.append(PRELUDE);
            IntStream.range(0, 12).forEach(this::struct);
            IntStream.range(0, BATCH).forEach(this::function);
            IntStream.range(0, BATCH / 2).forEach(this::sameBody);
            write("Fast.rs", rust.toString());
            useCompiler(rustc);
            java(checks.toString());
            delete(root);
        }
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private Shape pick(int percentStructs, boolean simple) {
        List<Shape> structs =
                shapes.stream().filter(shape -> shape.simple || !simple).toList();
        return any(!structs.isEmpty() && random.nextInt(100) < percentStructs ? structs : SCALARS);
    }

    private void struct(int number) {
        String repr = any(List.of("C", "C", "C", "C", "C, packed", "C, packed(2)", "C, align(16)", "C, align(64)"));
        boolean union = random.nextInt(6) == 0;
        // A packed struct cannot hold one with a raised alignment.
        List<Part> parts = Stream.generate(() -> pick(number < 8 ? 20 : 0, repr.contains("packed")))
                .limit(1 + random.nextInt(4))
                .map(shape -> new Part(shape, random.nextInt(5) > 0 ? 0 : 1 + random.nextInt(number == 11 ? 40 : 3)))
                .toList();
        String members = IntStream.range(0, parts.size())
                .mapToObj(i -> (parts.get(i).length == 0 ? "m%d: %s" : "m%d: [%s; %d]")
                        .formatted(i, parts.get(i).shape.rust, parts.get(i).length))
                .collect(joining(", "));
        String name = "S" + number;
        rust.append("#[repr(%s)] #[derive(Clone, Copy)] pub %s %s { %s }\n"
                .formatted(repr, union ? "union" : "struct", name, members));
        rust.append(
                "#[no_mangle] pub extern \"C\" fn size_%1$s(_: *const %1$s) -> usize { std::mem::size_of::<%1$s>() }\n"
                        .formatted(name));
        checks.append("assertThat(Fast.%1$s.LAYOUT.byteSize()).isEqualTo(Fast.size_%1$s(null));\n".formatted(name));
        boolean simple = repr.equals("C") && !union && parts.stream().allMatch(part -> part.shape.simple);
        shapes.add(new Shape(name, "Fast." + name, "Fast." + name, union ? parts.subList(0, 1) : parts, union, simple));
        if (repr.contains("align") || parts.stream().map(Part::shape).anyMatch(overAligned::contains)) {
            overAligned.add(shapes.getLast());
        }
    }

    private void function(int number) {
        String form = any(List.of("C", "C", "C", "Rust", "plain", "private", "callback", "returned"));
        List<Shape> parameters = Stream.generate(
                        () -> pick(form.equals("plain") ? 0 : 45, form.matches("private|callback|returned")))
                .filter(shape -> !(misaligns && form.equals("C") && overAligned.contains(shape)))
                .limit(1 + random.nextInt(10))
                .toList();
        hash = 0;
        List<Value> values = new ArrayList<>();
        parameters.forEach(shape -> values.add(value(shape, "a" + values.size(), "$", false)));
        int returned = random.nextInt(parameters.size());
        String names = IntStream.range(0, values.size()).mapToObj(i -> "a" + i).collect(joining(", "));
        String list = IntStream.range(0, values.size())
                .mapToObj(i -> "a" + i + ": " + parameters.get(i).rust)
                .collect(joining(", "));
        String result = parameters.get(returned).rust;
        String head = "(" + list + ") -> " + result;
        String seen = "SEEN = 0;" + values.stream().map(Value::seen).collect(joining());
        String body = " { unsafe { " + seen + " a" + returned + " } }";
        String name = "f" + number;
        String arguments = values.stream().map(Value::java).collect(joining(", "));
        rust.append(
                        switch (form) {
                            case "plain" -> "pub fn " + name + head + body;
                            case "private" -> "#[no_mangle] extern \"C\" fn " + name + head + body;
                            case "callback" ->
                                "#[no_mangle] pub extern \"C\" fn %s(back: extern \"C\" fn%s, %s) -> %s { unsafe { %s back(%s) } }"
                                        .formatted(name, head, list, result, seen, names);
                            case "returned" ->
                                "#[no_mangle] pub extern \"C\" fn %1$s() -> extern \"C\" fn%2$s { extern \"C\" fn inner%2$s%3$s inner }"
                                        .formatted(name, head, body);
                            default -> "#[no_mangle] pub extern \"" + form + "\" fn " + name + head + body;
                        })
                .append('\n');
        String received = IntStream.range(0, values.size())
                .mapToObj(i -> values.get(i).check.replace("$", "a" + i))
                .collect(joining());
        String call = switch (form) {
            case "callback" ->
                "((%s) -> { assertThat(true%s).as(\"%s\").isTrue(); return a%d; }, %s)"
                        .formatted(names, received, name, returned, arguments);
            case "returned" -> "().apply(" + arguments + ")";
            default -> "(" + arguments + ")";
        };
        checks.append(
                "((Runnable) () -> { var r = Fast.%s%s; assertThat(Fast.SEEN()).as(\"%1$s\").isEqualTo(%dL); assertThat(true%s).as(\"%1$s\").isTrue(); }).run();\n"
                        .formatted(name, call, hash, values.get(returned).check.replace("$", "r")));
    }

    /** Many of these have the same machine code, and other types. */
    private void sameBody(int number) {
        Shape shape = any(SCALARS);
        Value value = value(shape, "n", "$", false);
        rust.append("#[no_mangle] pub extern \"C\" fn same%d(n: %s) -> %2$s { n }\n".formatted(number, shape.rust));
        checks.append("assertThat((Object) Fast.same%d(%s)).isEqualTo(%2$s);\n".formatted(number, value.java));
    }

    private Value value(Shape shape, String inRust, String inJava, boolean inArray) {
        if (shape.parts.isEmpty()) {
            long number = shape.rust.startsWith("f") ? random.nextInt(2000) - 1000 : random.nextLong();
            int spare = shape.rust.matches("f..|usize") ? 0 : 64 - Integer.parseInt(shape.rust.substring(1));
            number = shape.rust.startsWith("u") ? number >>> spare : number >> spare;
            hash = hash * 31 + number;
            String literal = "(" + (inArray ? shape.element : shape.java) + ") " + number + "L";
            return new Value(literal, " see(" + inRust + " as i64);", " && " + inJava + " == " + literal);
        }
        List<Value> members = new ArrayList<>();
        for (Part part : shape.parts) {
            String member = ".m" + members.size();
            members.add(
                    part.length == 0
                            ? value(part.shape, inRust + member, inJava + member + "()", false)
                            : combined(
                                    "new " + part.shape.element + "[] {",
                                    "}",
                                    IntStream.range(0, part.length)
                                            .mapToObj(i -> value(
                                                    part.shape,
                                                    inRust + member + "[" + i + "]",
                                                    inJava + member + "()[" + i + "]",
                                                    true))
                                            .toList()));
        }
        return combined(shape.union ? shape.java + ".ofM0(" : "new " + shape.java + "(", ")", members);
    }

    private static Value combined(String before, String after, List<Value> values) {
        return new Value(
                values.stream().map(Value::java).collect(joining(", ", before, after)),
                values.stream().map(Value::seen).collect(joining()),
                values.stream().map(Value::check).collect(joining()));
    }
}
