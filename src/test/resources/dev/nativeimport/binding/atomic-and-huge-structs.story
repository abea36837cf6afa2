# Atomic and huge structs cross by value, also beside errno and in a callback.
compiler gcc clang
set errno both
java> Fast.swap(new Fast.stats(40, 2)) ==> stats[hits=2, misses=40]
java> Fast.first(new Fast.Big(new double[] {42})) ==> 42.0
java> Fast.both(new Fast.Half(new long[] {42}), new Fast.Half(new long[0])) ==> 42L
java> Fast.back((a, b) -> a.m()[0] + b.m()[0]) ==> 42L
-- Fast.c --
struct stats { _Atomic int hits; int misses; };
struct stats swap(struct stats s) { struct stats t = { s.misses, s.hits }; return t; }
typedef struct { double m[128]; } Big;
double first(Big b) { return b.m[0]; }
typedef struct { long m[60]; } Half;
long both(Half a, Half b) { return a.m[0] + b.m[59]; }
long back(long (*f)(Half, Half)) { Half a = {{40}}, b = {{2}}; return f(a, b); }
