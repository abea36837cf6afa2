package dev.nativeimport;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.files.Folders;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** C reports what it received, and its own sizes and offsets. {@code -Dsignatures=5000} makes a long run. */
class RandomSignaturesTest extends Workspace {
    private static final int BATCH = 50;
    private static final List<Shape> SCALARS = Stream.of(
                    "signed char:byte",
                    "unsigned char:int",
                    "short:short",
                    "unsigned short:int",
                    "int:int",
                    "unsigned:long",
                    "long:long",
                    "float:float",
                    "double:double",
                    "float:float",
                    "double:double")
            .map(pair -> new Shape(pair.split(":", -1)[0], pair.split(":", -1)[1], null))
            .toList();

    private record Shape(String c, String java, List<Part> parts) {}

    private record Part(Shape shape, int length, int bits) {}

    private final Random random = new Random(25);
    private final StringBuilder c = new StringBuilder();
    private final StringBuilder checks = new StringBuilder();
    private final List<Shape> shapes = new ArrayList<>();
    private long hash;

    @Test
    void javaAndCAgree() throws Exception {
        for (int done = 0; done < Tools.rounds("signatures", 2 * BATCH); done += BATCH) {
            c.setLength(0);
            checks.setLength(0);
            shapes.clear();
            c.append("#include <stddef.h>\nlong seen;\n#define SEE(x) (seen = (unsigned long)seen * 31 + (long)(x))\n");
            IntStream.range(0, 12).forEach(this::struct);
            IntStream.range(0, BATCH).forEach(this::function);
            write("Fast.c", c.toString());
            for (String compiler : List.of("gcc", "clang")) {
                useCompiler(compiler);
                java(checks.toString());
            }
            Folders.list(root).forEach(Folders::delete);
        }
    }

    private Shape pick(int percentStructs) {
        List<Shape> from = !shapes.isEmpty() && random.nextInt(100) < percentStructs ? shapes : SCALARS;
        return from.get(random.nextInt(from.size()));
    }

    private void struct(int number) {
        boolean union = random.nextInt(6) == 0;
        String name = "S" + number;
        List<Part> parts = new ArrayList<>();
        c.append("typedef ")
                .append(union ? "union" : "struct")
                .append(List.of(
                                "",
                                "",
                                "",
                                "",
                                " __attribute__((packed))",
                                " __attribute__((aligned(16)))",
                                " __attribute__((aligned(32)))")
                        .get(random.nextInt(7)))
                .append(" {");
        for (int i = random.nextInt(4); i >= 0; i--) {
            Shape shape = pick(number < 8 ? 20 : 0);
            boolean bits = shape.parts == null && !shape.c.matches("float|double") && random.nextInt(4) == 0;
            Part part = new Part(
                    shape,
                    !bits && random.nextInt(5) == 0 ? 1 + random.nextInt(3) : 0,
                    bits ? 3 + random.nextInt(6) : 0);
            c.append(" %s m%d%s;"
                    .formatted(
                            shape.c,
                            parts.size(),
                            part.length > 0 ? "[" + part.length + "]" : bits ? " : " + part.bits : ""));
            c.append(!union && random.nextInt(12) == 0 ? " int : 5;" : "");
            parts.add(part);
        }
        c.append(" } %1$s;\nlong size_%1$s(%1$s *p) { return sizeof *p; }\n".formatted(name));
        checks.append("assertThat(Fast.%1$s.LAYOUT.byteSize()).isEqualTo(Fast.size_%1$s(null));\n".formatted(name));
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i).bits == 0) {
                c.append("#define AT_%1$s_%2$d offsetof(%1$s, m%2$d)\n".formatted(name, i));
                checks.append(
                        "assertThat(Fast.%1$s.LAYOUT.byteOffset(MemoryLayout.PathElement.groupElement(\"m%2$d\"))).isEqualTo(Fast.AT_%1$s_%2$d());\n"
                                .formatted(name, i));
            }
        }
        shapes.add(new Shape(name, "Fast." + name + (union ? ".ofM0" : ""), union ? parts.subList(0, 1) : parts));
    }

    private void function(int number) {
        List<Shape> parameters =
                Stream.generate(() -> pick(45)).limit(1 + random.nextInt(10)).toList();
        int returned = random.nextInt(parameters.size());
        Shape result = parameters.get(returned);
        c.append("%s f%d(%s) { seen = 0;"
                .formatted(
                        result.c,
                        number,
                        IntStream.range(0, parameters.size())
                                .mapToObj(i -> parameters.get(i).c + " a" + i)
                                .collect(joining(", "))));
        hash = 0;
        List<String> values = new ArrayList<>();
        StringBuilder back = new StringBuilder();
        parameters.forEach(shape -> values.add(value(
                shape, "a" + values.size(), "r", 0, values.size() == returned ? back : new StringBuilder(), false)));
        c.append(" return a").append(returned).append("; }\n");
        checks.append(
                "((Runnable) () -> { var r = Fast.f%d(%s); assertThat(Fast.seen()).as(\"f%1$d\").isEqualTo(%dL); assertThat(true%s).as(\"f%1$d\").isTrue(); }).run();\n"
                        .formatted(number, String.join(", ", values), hash, back));
    }

    /** Returns a Java expression for a random value, has C look at it, and adds the check of its way back. */
    private String value(Shape shape, String inC, String inJava, int bits, StringBuilder back, boolean inArray) {
        if (shape.parts == null) {
            boolean unsigned = shape.c.startsWith("unsigned");
            long number = bits > 0
                    ? random.nextInt(1 << bits) - (unsigned ? 0 : 1 << (bits - 1))
                    : shape.c.equals("long") ? random.nextLong() : random.nextInt(256) - (unsigned ? 0 : 128);
            c.append(" SEE(").append(inC).append(");");
            hash = hash * 31 + number;
            String literal = "(" + (inArray ? element(shape) : shape.java) + ") " + number + "L";
            back.append(" && ").append(inJava).append(" == ").append(literal);
            return literal;
        }
        List<String> members = new ArrayList<>();
        for (Part part : shape.parts) {
            String member = ".m" + members.size();
            members.add(
                    part.length == 0
                            ? value(part.shape, inC + member, inJava + member + "()", part.bits, back, false)
                            : IntStream.range(0, part.length)
                                    .mapToObj(i -> value(
                                            part.shape,
                                            inC + member + "[" + i + "]",
                                            inJava + member + "()[" + i + "]",
                                            0,
                                            back,
                                            true))
                                    .collect(joining(", ", "new " + element(part.shape) + "[] {", "}")));
        }
        return (shape.java.endsWith("ofM0") ? "" : "new ") + shape.java + "(" + String.join(", ", members) + ")";
    }

    private static String element(Shape shape) {
        return Map.of("unsigned char", "byte", "unsigned short", "short", "unsigned", "int")
                .getOrDefault(shape.c, shape.java.replace(".ofM0", ""));
    }
}
