package dev.nativeimport.signatures;

import dev.nativeimport.signatures.Shape.Aggregate;
import dev.nativeimport.signatures.Shape.Kind;
import dev.nativeimport.signatures.Shape.Member;
import dev.nativeimport.signatures.Shape.Scalar;
import dev.nativeimport.targets.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Makes random types, and their source. Each has a macro {@code SEE_name}, which adds a value to a checksum. */
final class Shapes {
    private static final int MOST_BYTES = 4096;
    private static final List<Scalar> REALS =
            List.of(new Scalar("float", Kind.REAL, 4, 0), new Scalar("double", Kind.REAL, 8, 0));

    /** Those that C does not know are in prelude.h. */
    private static final List<Scalar> OTHERS = List.of(
            new Scalar("boolean", Kind.BOOL, 1, 0),
            new Scalar("int8_t", Kind.SIGNED, 1, 0),
            new Scalar("uint8_t", Kind.UNSIGNED, 1, 0),
            new Scalar("short", Kind.SIGNED, 2, 0),
            new Scalar("uint16_t", Kind.UNSIGNED, 2, 0),
            new Scalar("int", Kind.SIGNED, 4, 0),
            new Scalar("unsigned", Kind.UNSIGNED, 4, 0),
            new Scalar("long", Kind.SIGNED, Target.ofHost().sizeOfLong(), 0),
            new Scalar("uint64_t", Kind.UNSIGNED, 8, 0),
            new Scalar("Level", Kind.ENUM, 4, 0),
            new Scalar("Pointer", Kind.POINTER, 8, 0));

    private static final List<Scalar> REALIGNED = List.of(
            new Scalar("WideInt", Kind.SIGNED, 4, 16),
            new Scalar("WideFloat", Kind.REAL, 4, 8),
            new Scalar("LooseLong", Kind.SIGNED, 8, 2));

    final List<Aggregate> aggregates = new ArrayList<>();
    final StringBuilder source = new StringBuilder();

    private final Random random;
    private final boolean cpp;

    Shapes(Random random, boolean cpp, int count) {
        this.random = random;
        this.cpp = cpp;
        for (int i = 0; i < count; i++) {
            aggregates.add(aggregate("S" + i, i % 2 == 0, i % 7 >= 5));
        }
    }

    private <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private boolean oneIn(int chances) {
        return random.nextInt(chances) == 0;
    }

    /** Returns a type of at most {@code room} bytes. */
    Shape pick(int percentAggregates, boolean ordinary, int room) {
        List<Aggregate> able = aggregates.stream()
                .filter(shape -> shape.room() <= room && (shape.ordinary() || !ordinary))
                .toList();
        if (!able.isEmpty() && random.nextInt(100) < percentAggregates) {
            return oneOf(able);
        }
        return oneOf(!ordinary && oneIn(12) ? REALIGNED : oneIn(3) ? REALS : OTHERS);
    }

    private Aggregate aggregate(String name, boolean plain, boolean large) {
        boolean union = oneIn(4);
        boolean reals = oneIn(4);
        boolean packed = !plain && oneIn(4);
        String attribute = packed ? " __attribute__((packed))" : !plain && oneIn(5) ? aligned() : "";
        String ofTypedef = !plain && !packed && oneIn(6) ? aligned() : "";
        StringBuilder body = new StringBuilder();
        List<Member> members = new ArrayList<>();
        int room = 0;
        for (int i = random.nextInt(4); i >= 0; i--) {
            Member member = member("m" + members.size(), reals ? oneOf(REALS) : pick(20, plain, 64), plain, large);
            body.append(declaration(member, plain));
            body.append(!plain && oneIn(5) ? oneOf(List.of(" int : 0;", " long : 0;", " int : 5;", " int : 32;")) : "");
            members.add(member);
            room += (Math.max(1, member.length()) * member.shape().room() + 7) / 8 * 8;
        }
        Aggregate shape = new Aggregate(
                name,
                union,
                members,
                random.nextInt(members.size()),
                room,
                plain,
                // A typedef's attribute sets the alignment, and may lower it.
                packed
                        || !ofTypedef.isEmpty()
                        || members.stream().anyMatch(member -> member.shape().packed()),
                ofTypedef.isEmpty());
        source.append(
                "typedef %s%s {%s } %s%s;\n".formatted(union ? "union" : "struct", attribute, body, name, ofTypedef));
        describe(shape);
        return shape;
    }

    private String aligned() {
        return " __attribute__((aligned(" + oneOf(List.of(8, 16, 16, 32, 64)) + ")))";
    }

    private Member member(String name, Shape shape, boolean plain, boolean large) {
        if (large && shape.repeatable()) {
            return new Member(name, shape, 1 + random.nextInt(MOST_BYTES / 4 / shape.room()), 0);
        }
        if (!plain && shape instanceof Scalar scalar && scalar.ordinary() && oneIn(3)) {
            int bits = switch (scalar.kind()) {
                case BOOL -> 1;
                case SIGNED, UNSIGNED -> 1 + random.nextInt(8 * scalar.room());
                default -> 0;
            };
            return new Member(name, shape, 0, bits);
        }
        return new Member(name, shape, shape.repeatable() && oneIn(5) ? 1 + random.nextInt(3) : 0, 0);
    }

    private String declaration(Member member, boolean plain) {
        String text = member.shape().name() + " " + member.name();
        if (member.bits() > 0) {
            return " " + text + " : " + member.bits() + ";";
        }
        boolean atomic = !plain && !cpp && member.shape() instanceof Scalar scalar && scalar.ordinary() && oneIn(6);
        return (atomic ? " _Atomic " : " ")
                + text
                + (member.length() > 0 ? "[" + member.length() + "]" : "")
                + (!plain && oneIn(10) ? aligned() : "")
                + ";";
    }

    /** Writes the macros that tell of a type, and a function that has it bound even if no signature draws it. */
    private void describe(Aggregate shape) {
        String name = shape.name();
        source.append("void use_%1$s(%1$s *p) {}\n".formatted(name));
        source.append("#define SIZE_%1$s sizeof(%1$s)\n#define ALIGN_%1$s alignof(%1$s)\n".formatted(name));
        for (Member member : shape.members()) {
            if (member.bits() == 0) {
                source.append("#define AT_%1$s_%2$s offsetof(%1$s, %2$s)\n".formatted(name, member.name()));
            }
        }
        source.append("#define SEE_" + name + "(v) {");
        for (Member member : shape.used()) {
            String place = "(v)." + member.name();
            source.append(
                    member.length() == 0
                            ? see(member.shape(), place)
                            : " for (int i%1$s = 0; i%1$s < %2$d; i%1$s++)".formatted(name, member.length())
                                    + see(member.shape(), place + "[i" + name + "]"));
        }
        source.append(" }\n");
    }

    /** Returns a statement that adds a value to the checksum. */
    static String see(Shape shape, String value) {
        if (shape instanceof Scalar scalar) {
            return " SEE(" + value + (scalar.kind() == Kind.REAL ? " * 4);" : ");");
        }
        return " SEE_" + shape.name() + "(" + value + ");";
    }
}
