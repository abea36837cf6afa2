#include "rounding.h"

/* The mean of n values. */
double mean(const double *values, int n) {
  double sum = 0;
  for (int i = 0; i < n; i++) sum += values[i];
  return rounded(sum / n);
}
