# An older gcc counts a bit-field of no width when it chooses registers.
compiler gcc-11
java> Fast.sum(new Fast.pair(40, 2)) ==> 42.0f
-- Fast.c --
struct pair { float a; int : 0; float b; };
float sum(struct pair p) { return p.a + p.b; }
