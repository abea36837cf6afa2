# In C++, asking about a typedef that nothing uses lends its name to nothing that was bound without it.
compiler g++ clang++
java> Fast.apply_f twice = n -> (int) (2 * n);
java> Fast.apply(twice) + Fast.first(new Fast.pt(3)) ==> 5
java> Fast.LongFn.class.isInterface() ==> true
-- Fast.cpp --
// nativeimport: export = ["Point"]
int apply(int (*f)(long)) { return f(1); }
typedef int (*LongFn)(long);
struct pt { int a; };
typedef pt Point;
int first(pt p) { return p.a; }
