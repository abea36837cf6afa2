void main() {
    IO.println(Pi.approx_pi(10_000_000));
}
