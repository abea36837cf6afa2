# An interface gives exact types to Python's values, and may be called from any thread.
needs cython
set optimize debug
shares cython
java> interface Exact { int echo(int value); double[] echo(double[] value); String imported(); }
java> Exact exact = NativeImport.module(demo.Fast.class).as(Exact.class);
java> exact.echo(new double[] {400, 1}) ==> double[] {400.0, 1.0}
java> exact.imported() ==> throws BindingException
java> IntStream.range(0, 2000).parallel().filter(n -> exact.echo(n) == n).count() ==> 2000L
