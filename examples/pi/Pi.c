#include <math.h>

static double recip_square(int i) { return 1.0 / ((double)i * i); }

/* Approximates pi with the first n terms of the Basel series. */
double approx_pi(int n) {
  double sum = 0;
  for (int k = 1; k <= n; k++) sum += recip_square(k);
  return sqrt(6 * sum);
}
