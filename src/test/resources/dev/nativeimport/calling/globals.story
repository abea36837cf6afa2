# Java reads and writes the globals that C uses.
compiler gcc clang
shares constants

# next() adds one to the counter, and returns that plus the label's first byte.
java> Fast.counter(10); Fast.label("\1");
java> Fast.next() ==> 12
java> Fast.counter() ==> 11
java> Fast.WHERE().get(JAVA_INT, 0) ==> 11
java> Fast.table() ==> double[] {1.0, 2.0}
