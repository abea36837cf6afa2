import static dev.nativeimport.sweep.Expectations.expect;

void main() {
    expect(Words.shout("héllo"), "héllo!");
    expect(Words.squares(4), new int[] {0, 1, 4, 9});
    double[] values = {1, -2};
    Words.negate(values);
    expect(values, new double[] {-1, 2});
    expect(Words.widened(new Words.Span(1, 2)), new Words.Span(0, 3));
    expect(Words.twice(2), 4);
    expect(Words.twice(0.25), 0.5);
    expect(Words.plain(1), Words.LIMIT() + 1);
}
