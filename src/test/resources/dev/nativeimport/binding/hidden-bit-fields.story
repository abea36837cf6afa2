# A callback is bound only if no unnamed bit-field hides in its structs.
compiler gcc clang
needs unix
java> Fast.plain(v -> v.f() + v.d()) ==> 42.0
java> Fast.direct(Fast.either.ofOne(42)) ==> 42.0f
left-out Fast
stdout has '[odd] a function pointer cannot pass struct hiding by value\n' [returned]
-- Fast.c --
#define GAP int : 8;
struct padded { float f; double d; };
struct hiding { float g; GAP double e; };
union either { float one; GAP };
double plain(double (*f)(struct padded)) { return f((struct padded){40, 2}); }
double odd(double (*f)(struct hiding)) { return f((struct hiding){40, 2}); }
double (*returned(void))(struct hiding) { return 0; }
float direct(union either e) { return e.one; }
