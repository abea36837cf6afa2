# What C++ cannot show or name is left out, and its like that it can is bound.
compiler g++
needs linux
java> Fast.SAME() ==> true
java> Fast.first(new Fast.Gap(1.5f, 2.5)) ==> 1.5f
java> Fast.sampled(s -> s.x() + s.y()) ==> 4.0
left-out Fast
stdout has [VIEW] [local] [gapped]
-- Fast.cpp --
#include <cstdio>
#include <string_view>
#include <type_traits>
#define VIEW std::string_view("abc")
#define SAME std::is_same<int, int>::value
struct R { long a, b; };
auto local() { struct R { double a, b; }; std::fflush(stdout); return R{1.5, 2.5}; }
using Gap = struct { float f; int : 8; double d; };
extern "C" float first(Gap gap) { return gap.f; }
extern "C" float gapped(float (*f)(Gap)) { return 0; }
struct Sample { enum Kind : int { A }; float x; double y; };
double sampled(double (*f)(Sample)) { return f(Sample{1.5f, 2.5}); }
