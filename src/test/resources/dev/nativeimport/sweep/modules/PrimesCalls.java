import static dev.nativeimport.sweep.Expectations.expect;

void main() {
    expect(Primes.below(8), List.of(2L, 3L, 5L, 7L));
}
