/* For the tests alone: it stays out of the jar. */
#include <stdio.h>

/* Fills values with 1, 2, 3 and so on. */
void count_up(double *values, int n) {
  printf("making %d samples\n", n);
  for (int i = 0; i < n; i++) values[i] = i + 1;
}
