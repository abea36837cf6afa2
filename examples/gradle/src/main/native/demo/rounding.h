#include <math.h>

/* SCALE comes from nativeimport.toml. */
static inline double rounded(double x) { return round(x * SCALE) / SCALE; }
