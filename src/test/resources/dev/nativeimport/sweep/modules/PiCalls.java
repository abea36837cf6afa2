import static dev.nativeimport.sweep.Expectations.expect;

void main() {
    expect(Math.round(Pi.approx_pi(10_000) * 100), 314L);
}
