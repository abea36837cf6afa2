# Of overloads that Java cannot tell apart, the exact one runs, and the Javadoc names the other.
needs c++
java> Fast.w(1) ==> "long"
java> Fast.p(new int[1]) ==> "int *"
java> Fast.p(arena.allocate(4)) ==> "void *"
java> Files.readString(NativeImport.module(Fast.class).library().resolveSibling("generated.java"))
  ==> "...const char *w(unsigned int)</code>: in Java it would have..."

# An empty array has no room for what a reference is given.
java> int[] five = {5};
java> Fast.swap(new int[0], five) ==> throws NativeException: parameter a of swap...
java> five ==> int[] {5}
-- Fast.cpp --
const char *w(unsigned) { return "unsigned"; }
const char *w(long) { return "long"; }
const char *p(int *) { return "int *"; }
const char *p(void *) { return "void *"; }
void swap(int &a, int &b) { int t = a; a = b; b = t; }
