# A record is written to a segment and read from one, so that C can point at it.
case CC=gcc DWARF=5
case CC=gcc DWARF=4
case CC=clang DWARF=5
compiler @CC@
set compile_args '-gdwarf-@DWARF@ -Wall -Wextra -Werror -Wno-psabi'
shares structs
java> MemorySegment point = arena.allocate(Fast.Point.LAYOUT); new Fast.Point(5, 6).write(point); Fast.bump(point);
java> Fast.Point.read(point) ==> Point[x=6, y=6.0]
java> MemorySegment second = arena.allocate(Fast.node.LAYOUT), first = arena.allocate(Fast.node.LAYOUT);
java> new Fast.node(null, 2).write(second); new Fast.node(second, 1).write(first);
java> Fast.total(first) ==> 3
java> Fast.node.read(Fast.node.read(first).next()).value() ==> 2

# This is a count, and then a flexible array of that length.
java> Fast.last(arena.allocateFrom(JAVA_INT, 2, 7, 8)) ==> 8
