# A sanitizer sees the overrun of a Java array, with nothing preloaded by the user.
needs linux 'cc -fsanitize=address'
$ nativeimport run Main.java
exits 1
> once
stderr has heap-buffer-overflow @ROOT@/Fast.c:2
$ nativeimport build --set sanitize=adress Fast
exits 2
stderr has 'sanitize must be one of address, undefined, not "adress"'
-- Fast.c --
// nativeimport: sanitize = ["address"]
int last(const int *xs, int n) { return xs[n]; }
-- Main.java --
void main() { IO.println("once"); Fast.last(new int[3], 3); }
