void main() {
    double[] one = {1};
    Fast.say();
    IO.println("sum " + (Fast.add(1, 2) + Fast.scale(1) + Fast.length("a") + Fast.dot(one, one, 1)));
}
