# Both extern and plain public functions cross, with strings, slices and vectors.
needs rustc
shares rust
java> Fast.shift(new Fast.Point(1, 2), new int[] {3}) ==> Point[x=4, y=2.0]
java> Fast.length("four") ==> 4L
java> Fast.n() ==> 1
java> Fast.greet("é", "x") ==> "éx!"
java> Fast.first("ab") ==> "a"
java> double[] xs = {2}; Fast.scale(xs, new double[] {3});
java> xs ==> double[] {6.0}
java> Fast.scale(xs, xs) ==> throws RuntimeException: ...given twice...
java> Fast.doubled(new byte[] {(byte) 200}, true) ==> int[] {400}
java> methods(Fast.class).stream().distinct().toList() ==> ["doubled", "fail", "first", "greet", "length", "n", "optional", "scale", "shift"]
