# Arrays of any depth and segments are buffers, and what is written comes back.
needs cython
set optimize debug
shares zoo
java> double[][] m = {{1, 2}, {3, 4}};
java> Zoo.grid(m) ==> [[1.0, 2.0], [7.0, 4.0]]
java> Zoo.columns(m) ==> 7.0
java> List.of(m) ==> [double[] {1.0, 7.0}, double[] {7.0, 4.0}]
java> Zoo.cube(new byte[][][] {{{0, 0}, {0, -1}}}) ==> [255L, 2L]
java> List.of(Zoo.shape(new int[0][]), Zoo.shape(new int[3][0])) ==> [[0L, 0L], [3L, 0L]]
java> float[] small = {2}; double[] large = {2};
java> List.of(Zoo.fused(small), Zoo.fused(large), small, large) ==> [4L, 8L, float[] {4.0}, double[] {4.0}]
java> int[][] both = {{1}};
java> Zoo.shift(both, both) ==> 5L
java> List.of(Zoo.weighed(null, 2), Zoo.weighed(new double[] {3}, 2)) ==> [2L, 3.0]
java> new Zoo.Animal("cat").unweighed(null) ==> true

# Where one array has two copies, the writes to both come back.
java> double[][] twice = new double[2][2]; Zoo.mix(twice[0], twice);
java> twice[0] ==> double[] {5.0, 6.0}
java> Zoo.orders(twice, twice);
java> List.of(twice) ==> [double[] {5.0, 9.0}, double[] {9.0, 0.0}]

# What can take a list or bytes gets them.
java> List.of(Zoo.measure(new byte[] {1, 2}), Zoo.legacy(new byte[] {1}), Zoo.annotated(new int[] {1})) ==> [2L, byte[] {1}, [1L, 1L]]

java> Zoo.grid(new double[][] {{1, 2}, {3}}) ==> throws IllegalArgumentException: parameter m of grid: the array is ragged: [1] has length 1, and [0] has 2...
java> Zoo.cube(new byte[][][] {{{0}, null}}) ==> throws IllegalArgumentException: ...[0][1] is null...
java> Zoo.grid(new int[2][2]) ==> throws NativeException: ValueError: Buffer dtype mismatch...
java> Zoo.spill(new int[2][2]) ==> throws NativeException: parameter m of spill: native code wrote past the end of its 16 bytes...

# Python sees a native segment itself, and its arena cannot close meanwhile. A call with null means what it did.
java> MemorySegment xs = arena.allocateFrom(JAVA_DOUBLE, 1, 2, 3, 4);
java> Zoo.poke_(xs, (Runnable) () -> xs.set(JAVA_DOUBLE, 0, 9)) ==> 9.0
java> Zoo.poke_(xs, (Runnable) arena::close) ==> throws IllegalStateException
java> Zoo.flat(null) ==> throws NullPointerException
java> NativeImport.module(Zoo.class).call("flat", xs); Zoo.grid(PythonObject.buffer(xs, JAVA_DOUBLE, 2, 2));
java> xs.toArray(JAVA_DOUBLE) ==> double[] {10.0, 2.0, 7.0, 4.0}
java> new Zoo.Animal("cat").first(xs) ==> 10.0
java> Zoo.fused(MemorySegment.ofArray(small));
java> small ==> float[] {8.0}
java> Zoo.flat_(MemorySegment.ofArray(new float[2])) ==> throws NativeException: ValueError: Buffer dtype mismatch...
java> ((List<?>) Zoo.echo(Collections.nCopies(5000, xs.asSlice(0, 1)))).size() ==> 5000
java> Zoo.count(Stream.generate(() -> Arena.ofAuto().allocate(1)).limit(5000).toList()) ==> throws IllegalArgumentException: ...64 arenas...
java> Zoo.fused(xs) ==> throws NativeException: ...does not tell its elements. Pass PythonObject.buffer...
java> Zoo.grid(xs) ==> throws NativeException: ...does not tell its shape...
java> Zoo.flat_(xs.asReadOnly()) ==> throws NativeException
java> Zoo.flat_(xs.asSlice(0, 12)) ==> throws NativeException: ...no whole number of elements of 8
java> Zoo.flat_(xs.asSlice(4, 8)) ==> throws NativeException: ...not aligned...
java> PythonObject.buffer(xs, JAVA_DOUBLE, 3, 2) ==> throws IllegalArgumentException: a segment of 32 bytes does not have the shape [3, 2]...
java> Arena gone = Arena.ofConfined(); MemorySegment stale = gone.allocate(8, 8); gone.close();
java> Zoo.flat_(stale) ==> throws IllegalStateException
