import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** What the archive for compiling is recorded with: the commonest parts of Java, and each kind of class for a module. */
public class Tour {
    enum Kind {
        SHORT,
        LONG
    }

    record Trip(Kind kind, double length) {}

    public static void main(String[] arguments) throws Exception {
        List<Trip> trips = new ArrayList<>();
        double[] one = {1};
        for (int i = 0; i < Shapes.SIDES(); i++) {
            double length = Shapes.distance(new Shapes.Point(0, 0), new Shapes.Point(i, Fast.dot(one, one, 1)));
            trips.add(new Trip(length > 2 ? Kind.LONG : Kind.SHORT, length));
        }
        try (var arena = java.lang.foreign.Arena.ofConfined()) {
            Shapes.fill(1, new long[1], Shapes.LEFT());
            arena.allocate(Fast.length("text"));
        } catch (IllegalStateException e) {
            throw new AssertionError(e);
        }
        for (Object each : trips) {
            if (each instanceof Trip(Kind kind, double length)) {
                int factor = switch (kind) {
                    case SHORT -> Fast.add(1, 2);
                    case LONG -> Shapes.apply(x -> Declared.twice(x), 1);
                };
                System.out.printf("%d %.1f%n", factor, length + Fast.scale(1));
            }
        }
        Fast.say();
        System.out.println("trips " + trips.stream().map(Trip::toString).collect(Collectors.joining(", ")));
    }
}

class Declared {
    static native int twice(int x);
}
