/* Links only where the compiler has its C library, and those of C++ and OpenMP if they are asked for. */
#include <stdio.h>
#ifdef __cplusplus
#include <new>
#endif

int main(void) {
#ifdef __cplusplus
  delete new (std::nothrow) int;
#endif
#pragma omp parallel
  puts("linked");
  return 0;
}
