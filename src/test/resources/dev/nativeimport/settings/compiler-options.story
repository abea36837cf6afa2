# env, std and parallel reach the compiler.
needs 'cc -fopenmp'
call Fast.from_env() ==> 5
call Fast.standard() ==> 199901L
call Fast.threads() ==> 3
-- Fast.c --
// nativeimport: env = { CFLAGS = "-DN=5" }
// nativeimport: std = "c99"
// nativeimport: parallel = true
int from_env(void) { return N; }
long standard(void) { return __STDC_VERSION__; }
int threads(void) { int n = 0;
#pragma omp parallel num_threads(3) reduction(+ : n)
  n++;
  return n; }
