# Views, vectors, spans and references cross as strings and arrays.
compiler g++ clang++
needs '@COMPILER@ -std=c++2a'
shares cpp
java> Fast.tail("abc") ==> "bc"
java> Fast.iota(2) ==> long[] {1, 0}
java> Fast.iota(0) ==> long[] {}
java> Fast.sum(new double[] {1, 2}, new float[] {4}) ==> 7.0
java> int[] vector = {1}, out = {0}; short[] span = {2}; Fast.bump(vector, span, out, 5);
java> List.of(vector, span, out) ==> [int[] {6}, short[] {7}, int[] {5}]
java> Fast.bump(vector, span, (int[]) null, 1) ==> throws RuntimeException: ...reference...
java> Fast.grow(vector) ==> throws NativeException: ...resized...
