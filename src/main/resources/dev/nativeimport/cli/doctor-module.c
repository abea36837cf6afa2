/* The header shows whether the C library's development files are installed. */
#include <stdint.h>

int32_t add(int32_t a, int32_t b) { return a + b; }
