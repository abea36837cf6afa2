import static dev.nativeimport.sweep.Expectations.expect;

void main() {
    var corners = new Shapes.Point[] {new Shapes.Point(1, 2), new Shapes.Point(3, 8)};
    var box = new Shapes.Box((byte) 'b', Shapes.RED(), corners);
    expect(Shapes.middle(box), new Shapes.Point(2, 5));
    expect(Shapes.painted(box, Shapes.BLUE()), new Shapes.Box((byte) 'b', 6, corners));
    expect(Shapes.raised(new Shapes.Flags(1, 2, 300)), new Shapes.Flags(7, -60, 300));
    expect(Shapes.negated(Shapes.Word.ofReal(1.5f)).real(), -1.5f);
    expect(Shapes.same_int(-1), -1);
    expect(Shapes.same_unsigned(4_000_000_000L), 4_000_000_000L);
    expect(Shapes.total(new int[] {1, 2, 3}, 3), 6L);
    expect(Shapes.calls(), 1);
    expect(Shapes.scale(), 2.5);
    expect(Shapes.origin(), new Shapes.Point(1, 2));
    expect(Shapes.TITLE() + Shapes.SIDES(), "shapes4");
}
