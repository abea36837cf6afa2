static final int SIZE = 1024;

void main(String[] args) {
    int limit = args.length > 0 ? Integer.parseInt(args[0]) : 500;
    int cores = Runtime.getRuntime().availableProcessors();
    int[] java = new int[SIZE * SIZE];
    int[] c = new int[SIZE * SIZE];
    time("Java, 1 thread", () -> IntStream.range(0, SIZE).forEach(row -> render(java, row, limit)));
    time("Java, " + cores + " threads", () -> IntStream.range(0, SIZE).parallel().forEach(row -> render(java, row, limit)));
    time("C, 1 thread", () -> Mandelbrot.render(c, SIZE, limit, 1));
    time("C, " + cores + " threads", () -> Mandelbrot.render(c, SIZE, limit, cores));
    IO.println("same picture: " + Arrays.equals(java, c));
}

void render(int[] steps, int row, int limit) {
    float cy = 2.5f * row / SIZE - 1.25f;
    for (int column = 0; column < SIZE; column++) {
        float cx = 2.5f * column / SIZE - 2, x = 0, y = 0;
        int step = 0;
        for (; step < limit && x * x + y * y <= 4; step++) {
            float next = x * x - y * y + cx;
            y = 2 * x * y + cy;
            x = next;
        }
        steps[row * SIZE + column] = step;
    }
}

/** Prints the best of seven runs, which leaves out building and warming up. */
void time(String label, Runnable work) {
    long best = Long.MAX_VALUE;
    for (int run = 0; run < 7; run++) {
        long start = System.nanoTime();
        work.run();
        best = Math.min(best, System.nanoTime() - start);
    }
    IO.println("%-16s %5d ms".formatted(label, best / 1_000_000));
}
