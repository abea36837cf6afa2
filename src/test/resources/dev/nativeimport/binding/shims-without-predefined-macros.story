# A shim needs none of the compiler's own macros. A packed struct by value takes one.
compiler gcc clang
java> Fast.wide(new Fast.Packed((byte) 1, 2)) ==> 2
-- Fast.c --
// nativeimport: compile_args = ["-undef"]
struct __attribute__((packed)) Packed { char narrow; int wide; };
int wide(struct Packed packed) { return packed.wide; }
