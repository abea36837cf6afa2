void main() {
    double[] x = Linear.solve(new double[] {2, 1, -1, -3, -1, 2, -2, 1, 2}, new double[] {8, -11, -3});
    IO.println(Arrays.stream(x).map(value -> Math.rint(value * 1e9) / 1e9).boxed().toList());
}
