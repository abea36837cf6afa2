# A declaration may pass String[] for char **, and records for a pointer to their struct. Writes come back.
java> Fast.joined(new String[] {"a", "é", ""}) ==> "a,é,,"
java> Fast.joined(new String[0]) + Fast.joined(null) ==> "NULL"
java> Fast.joined(new String[] {"a\0"}) ==> throws IllegalArgumentException: an element of parameter words of joined: ...NUL...
java> String[] end = {null};
java> Fast.parse("12 apples", end) + end[0] ==> "12 apples"
java> Fast.parse("1", new String[0]) ==> throws NativeException: parameter end of parse: native code wrote past...
java> String[] words = {"one", "two"}; Fast.swapAndShout(words);
java> List.of(words) ==> ["Two", "one"]
java> Fast.P[] points = {new Fast.P(1, "a"), null}; Fast.move(2, points);
java> List.of(points) ==> [P[x=2, name=a], P[x=1, name=null]]
java> Fast.move(3, points) ==> throws IndexOutOfBoundsException: ...has 2 elements, and needs 3 (n)
java> Fast.sum(points, 2) ==> 3
java> Fast.sum(new Fast.P[1], 1) ==> throws NullPointerException: an element of parameter points of sum...
java> Fast.spoil(points) ==> throws IllegalArgumentException: negative
java> NativeImport.module(Fast.class).call("sum", points, 2) ==> 3
java> NativeImport.string(Fast.raw()) + NativeImport.string(MemorySegment.NULL) + NativeImport.string(arena.allocateFrom("é")) ==> "from Cnullé"
java> NativeImport.string(arena.allocateFrom(JAVA_BYTE, (byte) 65)) ==> throws IndexOutOfBoundsException: ...no NUL...
-- Fast.c --
#include <stdlib.h>
#include <string.h>
struct p { int x; const char *name; };
const char *joined(const char *const *words) {
    static char text[99];
    for (*text = 0; words && *words; words++) strcat(strcat(text, *words), ",");
    return words ? text : "NULL";
}
int parse(const char *text, char **end) { return strtol(text, end, 10); }
void swap_and_shout(char **words) { char *first = words[0]; words[0] = words[1]; words[1] = first; words[0][0] -= 32; }
void move(int n, struct p points[static n]) { while (n--) points[n].x++; }
int sum(const struct p *points, int n) { return n ? points->x + sum(points + 1, n - 1) : 0; }
void spoil(struct p *points) { points->x = -1; }
char *raw(void) { return "from C"; }
-- Fast.java --
import java.lang.foreign.MemorySegment;
class Fast {
  record P(int x, String name) { P { if (x < 0) throw new IllegalArgumentException("negative"); } }
  static native String joined(String[] words);
  static native int parse(String text, String[] end);
  static native void swapAndShout(String[] words);
  static native void move(int n, P[] points);
  static native int sum(P[] points, int n);
  static native void spoil(P[] points);
  static native MemorySegment raw();
}
