# Two types whose class files would be one are refused, and not lost.
needs windows
$ nativeimport bundle -d classes
exits 1
2> nativeimport: the classes Fast$Point and Fast$point would be one file here...
-- Fast.c --
struct point { int x; };
struct Point { int y; };
int sum(struct point a, struct Point b) { return a.x + b.y; }
