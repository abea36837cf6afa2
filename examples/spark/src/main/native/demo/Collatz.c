#include <stdint.h>

/* The number of steps that take n down to 1. */
int steps(int64_t n) {
  int count = 0;
  for (; n > 1; count++) n = n % 2 ? 3 * n + 1 : n / 2;
  return count;
}
