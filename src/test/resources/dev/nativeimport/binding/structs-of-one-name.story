# Two structs of one name are two records, each with its own members.
needs c++
java> MemorySegment ones = arena.allocateFrom(JAVA_SHORT, (short) -1);
java> Fast.metre(ones) ==> 65535
java> Fast.Point.read(ones).x() ==> 65535
java> Fast.pixel(ones) ==> -1
java> Fast.Point_.read(ones).x() ==> (short) -1
-- Fast.cpp --
// nativeimport: export = ["screen", "world"]
namespace hidden { class Point { int x, y; }; }
int handle(hidden::Point *p) { return 0; }
namespace screen { struct Point { short x; };          int pixel(const Point *p) { return p->x; } }
namespace world  { struct Point { unsigned short x; }; int metre(const Point *p) { return p->x; } }
