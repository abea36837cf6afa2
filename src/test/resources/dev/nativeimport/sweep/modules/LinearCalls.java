import static dev.nativeimport.sweep.Expectations.expect;

void main() {
    expect(Linear.solve(new double[] {2, 0, 0, 4}, new double[] {2, 2}), new double[] {1, 0.5});
}
