import static dev.nativeimport.sweep.Expectations.expect;

void main() {
    expect(Wave.column(0) + Wave.MARK(), "30*");
}
