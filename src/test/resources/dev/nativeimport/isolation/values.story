# An isolated module runs in another process. Values cross as they do in this one.
shares child
java> Fast.pid() == ProcessHandle.current().pid() ==> false
java> Fast.echo("a🐝b") ==> "a🐝b"
java> Fast.echo((String) null) ==> null
java> Fast.N() ==> 4
java> long[] xs = new long[100_000]; xs[99_999] = 2;
java> Fast.twice(xs, xs, xs.length) ==> 1
java> xs[99_999] ==> 4L
java> Fast.swap(new Fast.p((byte) 1, new double[] {2, 3})).d() ==> double[] {3.0, 2.0}
java> Fast.narrow(999) ==> throws IllegalArgumentException
java> Fast.fail();
java> NativeImport.errno() ==> 7
