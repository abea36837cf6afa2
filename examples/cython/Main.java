void main() {
    IO.println(Primes.below());
}
