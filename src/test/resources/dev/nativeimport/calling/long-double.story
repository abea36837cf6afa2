# A long double crosses as the nearest double, wherever it stands.
compiler gcc clang
java> Fast.half(3) ==> 1.5
java> Fast.THIRD() == 1.0 / 3 ==> true
java> Fast.swap(new Fast.pair(1, new double[] {2, 3})) ==> pair[a=3.0, rest=[2.0, 1.0]]
java> double[] values = {0.0, -0.0, 1, -Math.PI, Double.MIN_VALUE, 3 * Double.MIN_VALUE, Double.MIN_NORMAL, Double.MAX_VALUE, 1 / 0.0, -1 / 0.0, Double.NaN};
java> List<Double> wrong = new ArrayList<>();
java> for (double v : values) { Fast.held(v); if (Double.compare(Fast.narrowed(), v) != 0 || Double.compare(Fast.held(), v) != 0) wrong.add(v); }
java> var random = new Random(1);
java> for (int i = 0; i < 20_000; i++) { Fast.compose(random.nextLong() << random.nextInt(12), random.nextInt(-1160, 1000)); if (Double.compare(Fast.held(), Fast.narrowed()) != 0) wrong.add(Fast.held()); }
java> wrong ==> []
call Fast.half(5) ==> 2.5
-- Fast.c --
// nativeimport: libraries = ["m"]
#include <math.h>
#include <stdint.h>
#define THIRD (1.0L / 3)
struct pair { long double a, rest[2]; };
long double held;
long double half(long double x) { return x / 2; }
struct pair swap(struct pair p) { return (struct pair){p.rest[1], {p.rest[0], p.a}}; }
double narrowed(void) { return held; }
void compose(int64_t digits, int exponent) { held = ldexpl(digits, exponent); }
