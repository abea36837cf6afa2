// nativeimport: parallel = true
enum { LANES = 16 };

/* Counts the steps of each point, LANES points at a time. The size must be a multiple of LANES. */
void render(int *steps, int size, int limit, int threads) {
#pragma omp parallel for schedule(dynamic) num_threads(threads)
  for (int row = 0; row < size; row++) {
    for (int column = 0; column < size; column += LANES) {
      float x[LANES] = {0}, y[LANES] = {0}, cy = 2.5f * row / size - 1.25f, cx[LANES];
      int count[LANES] = {0}, active = 1;
      for (int i = 0; i < LANES; i++) cx[i] = 2.5f * (column + i) / size - 2;
      for (int step = 0; step < limit && active; step++) {
        active = 0;
#pragma omp simd reduction(| : active)
        for (int i = 0; i < LANES; i++) {
          float xx = x[i] * x[i], yy = y[i] * y[i];
          int inside = (count[i] == step) & (xx + yy <= 4);
          y[i] = 2 * x[i] * y[i] + cy;
          x[i] = xx - yy + cx[i];
          count[i] += inside;
          active |= inside;
        }
      }
      for (int i = 0; i < LANES; i++) steps[row * size + column + i] = count[i];
    }
  }
}
