import static dev.nativeimport.sweep.Expectations.expect;

void main() {
    expect(Bits.count_ones(-1L), 64);
}
