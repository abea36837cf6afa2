# Free functions and constants are bound, with those of an exported namespace.
compiler g++ clang++
needs '@COMPILER@ -std=c++2a'
shares cpp
java> Fast.LIMIT() ==> 3
java> Fast.code(Fast.Color_Red()) ==> 2
java> Fast.move(new Fast.Point(1, 2), new Fast.Point(3, 4)) ==> Point[x=4, y=6.0]
java> Fast.needs(new Fast.Secret()) ==> 0
java> methods(Fast.class).stream().distinct().toList()
  ==> ["Color_Red", "LIMIT", "bump", "code", "fail", "from_c", "grow", "iota", "move", "needs", "sum", "tail", "twice"]
