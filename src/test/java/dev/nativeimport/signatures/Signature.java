package dev.nativeimport.signatures;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.host.Platform;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A random signature, with three functions: {@code direct} has it, {@code relay} passes its arguments to a callback that
 * has it, and {@code pointer} returns a pointer that has it. Each leaves a checksum of what C saw.
 *
 * @param returned the parameter that is also the result
 */
record Signature(int number, List<Shape> parameters, int returned) {
    /** Beyond this a callback's arguments count as very large. */
    private static final int ORDINARY_BYTES = 512;

    static Signature random(int number, Shapes shapes, Random random) {
        // One irregular struct may excuse a callback, so half of the signatures have none, and most have no large one.
        boolean ordinary = random.nextBoolean();
        int room = random.nextInt(4) == 0 ? Integer.MAX_VALUE : 64;
        List<Shape> parameters = Stream.generate(() -> shapes.pick(45, ordinary, room))
                .limit(1 + random.nextInt(random.nextInt(4) == 0 ? 16 : 6))
                .toList();
        return new Signature(number, parameters, random.nextInt(parameters.size()));
    }

    Shape result() {
        return parameters.get(returned);
    }

    boolean ordinary() {
        return parameters.stream().allMatch(Shape::ordinary)
                && parameters.stream().mapToInt(Shape::room).sum() <= ORDINARY_BYTES
                && !(Platform.arch().equals("aarch64") && isHardOnArm());
    }

    /** FFM miscounts the floats in unions and in arrays of structs; and Apple packs narrow numbers on the stack. */
    private boolean isHardOnArm() {
        return parameters.stream().anyMatch(shape -> hasOnlyReals(shape) && hidesItsReals(shape))
                || (Platform.isMac() && parameters.stream().skip(4).anyMatch(shape -> shape.room() < 4));
    }

    private static boolean hasOnlyReals(Shape shape) {
        return shape instanceof Shape.Aggregate whole
                ? whole.members().stream().map(Shape.Member::shape).allMatch(Signature::hasOnlyReals)
                : ((Shape.Scalar) shape).kind() == Shape.Kind.REAL;
    }

    private static boolean hidesItsReals(Shape shape) {
        return shape instanceof Shape.Aggregate whole
                && (whole.union()
                        || whole.members().stream()
                                .anyMatch(member -> hidesItsReals(member.shape())
                                        || (member.length() > 0 && member.shape() instanceof Shape.Aggregate)));
    }

    private String list(IntFunction<String> each) {
        return IntStream.range(0, parameters.size()).mapToObj(each).collect(joining(", "));
    }

    /** In C++ the functions lie at global scope, in a namespace or under {@code extern "C"}. */
    String source(boolean cpp, Random random) {
        String byValue = list(i -> parameters.get(i).name() + " a" + i);
        boolean references = cpp && random.nextBoolean();
        String mixed = list(i -> (references && random.nextBoolean() ? "const %s &a%d" : "%s a%d")
                .formatted(parameters.get(i).name(), i));
        String see = IntStream.range(0, parameters.size())
                .mapToObj(i -> Shapes.see(parameters.get(i), "a" + i))
                .collect(joining("", "seen = 0;", ""));
        String text = """
                typedef %1$s (*Function%2$d)(%3$s);
                %1$s direct%2$d(%4$s) { %5$s return a%6$d; }
                %1$s relay%2$d(Function%2$d f, %3$s) { %5$s %1$s r = f(%7$s);%8$s return r; }
                static %1$s target%2$d(%3$s) { %5$s return a%6$d; }
                Function%2$d pointer%2$d(void) { return target%2$d; }
                """.formatted(
                result().name(), number, byValue, mixed, see, returned, list(i -> "a" + i), Shapes.see(result(), "r"));
        return !cpp || number % 3 == 0
                ? text
                : (number % 3 == 1 ? "namespace inner" : "extern \"C\"") + " {\n" + text + "}\n";
    }

    @Override
    public String toString() {
        return result().name() + " (" + list(i -> parameters.get(i).name()) + ")";
    }
}
