import static dev.nativeimport.sweep.Expectations.expect;

void main() {
    expect(Relay.twice(value -> value + 3, 1), 7);
    expect(
            Relay.turned((pair, way) -> new Relay.Pair(way.length(), pair.x() + pair.y()), new Relay.Pair(1, 2)),
            new Relay.Pair(4, 3));
    expect(Relay.doubler().apply(21), 42);
    expect(Relay.twice(Relay.doubler(), 1), 4);
}
