# The constants of the module's own files are methods, with the types that C gives them. No other macro is.
compiler gcc clang
shares constants
java> Fast.N() ==> 4
java> Fast.FROM_HEADER() ==> 8
java> Fast.UNUSED() ==> -3
java> Fast.TENTH() ==> 0.1
java> Fast.THIRD() ==> 0.33333334f
java> Fast.MASK() ==> 4294967295L
java> Fast.NAME() ==> "a\"éz"
java> Fast.MARK().address() ==> -1L
java> Fast.ORIGIN() ==> p[x=1, y=2]
java> methods(Fast.class) ==> ["BIG", "FROM_HEADER", "MARK", "MASK", "N", "NAME", "ORIGIN", "TENTH", "THIRD", "UNUSED",
  "WHERE", "counter", "counter", "label", "label", "next", "table"]
