# Java's values become Python's, and come back equal.
needs cython
set optimize debug
shares cython
java> demo.Fast.echo(null) ==> null
java> demo.Fast.echo(true) ==> true
java> demo.Fast.echo(1L << 40) ==> 1099511627776L
java> demo.Fast.echo(1.5) ==> 1.5
java> demo.Fast.echo("a🐝") ==> "a🐝"
java> (java.math.BigInteger) demo.Fast.echo(java.math.BigInteger.TEN.pow(30).negate()) ==> -1000000000000000000000000000000
java> demo.Fast.echo(List.of(1L, List.of())) ==> [1L, []]
java> demo.Fast.echo(Map.of("k", List.of("v"))) ==> {"k": ["v"]}
java> demo.Fast.echo(new byte[] {0, -1}) ==> byte[] {0, -1}
java> double[] xs = {2, 1};
java> demo.Fast.twice(xs, new byte[] {(byte) 200}) ==> [400.0, 1.0]
java> xs ==> double[] {400.0, 1.0}
java> demo.Fast.odd() instanceof PythonObject ==> true
java> demo.Fast.echo(new Object()) ==> throws IllegalArgumentException
