# The alignment of a typedef does not keep a struct from callbacks.
compiler gcc clang
java> Fast.small(s -> new Fast.Small(s.x() + 1)) ==> 8
java> Fast.large((n, l) -> n + l.v()[1]) ==> 3.0
java> Fast.made().v()[0] ==> 3.0
-- Fast.c --
typedef struct { int x; } Small __attribute__((aligned(16)));
typedef struct { double v[8]; } Large __attribute__((aligned(64)));
int small(Small (*f)(Small)) { return f((Small){7}).x; }
double large(double (*f)(long, Large)) { return f(1, (Large){{1, 2}}); }
Large made(void) { return (Large){{3}}; }
