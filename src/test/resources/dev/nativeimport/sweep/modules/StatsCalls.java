import static dev.nativeimport.sweep.Expectations.expect;

void main() {
    expect(Stats.mean(new double[] {1, 2, 6}, 3), 3.0);
}
