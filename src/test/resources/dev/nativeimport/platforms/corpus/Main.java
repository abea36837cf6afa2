import dev.nativeimport.NativeImport;
import java.lang.foreign.Arena;

void main() {
    IO.println(Values.add(40, 2) + " " + Values.twice(-21) + " " + Values.same(4_000_000_000L) + " " + Values.length("größe"));
    IO.println(Values.LIMIT() + " " + Values.BIG() + " " + Values.RATIO() + " " + Values.GREETING() + " " + Values.motto());
    long[] xs = {1, -2, 3};
    Values.negate(3, xs);
    IO.println(Arrays.toString(xs) + " " + Values.fold(xs, 3, (total, next) -> total * 10 + next));
    IO.println(Values.flip(new Values.Point(1, 2)) + " " + Values.whole(Values.Either.ofWhole(-9)));
    var tally = Values.tally(new Values.Tally(1, (byte) 2, new long[] {-3, 4}, 0.5), 6);
    try (Arena arena = Arena.ofConfined()) {
        var segment = arena.allocate(Values.Tally.LAYOUT);
        tally.write(segment);
        Values.bump(segment);
        IO.println(Values.Tally.read(segment));
    }
    Values.fail(Values.ERANGE());
    int failed = NativeImport.errno();
    Values.fail(0);
    IO.println(failed + " " + NativeImport.errno() + " " + Values.repeat((byte) 'x', 3) + " " + Values.mean(2, 1.0, 2.0));
    IO.println(Values.narrow(1, 1, 1, 1, 1, 1, 1, 1, (byte) -1, 200, (short) -7));
    Values.say(1);
    IO.println(Words.shout("hi") + " " + Words.area(3) + " " + Words.width(new Words.Span(2, 5)) + " " + Arrays.toString(Words.doubled(new long[] {-1, 2})));
    try {
        Words.checked(-1);
    } catch (RuntimeException e) {
        IO.println(e.getMessage());
    }
    IO.println("long has " + Values.LONG_BYTES() + " bytes, and a Tally " + Values.Tally.LAYOUT.byteSize());
}
