import static dev.nativeimport.sweep.Expectations.expect;

void main() {
    int[] steps = new int[16 * 16];
    Mandelbrot.render(steps, 16, 50, 1);
    expect(steps[0], 1);
    expect(steps[8 * 16 + 12], 50);
}
