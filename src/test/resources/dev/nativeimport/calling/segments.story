# Any pointer takes a segment that is large enough and alive, and a returned pointer has the size of its target.
case DWARF=4
case DWARF=5
compiler gcc clang
set compile_args -gdwarf-@DWARF@
shares values
java> int[] xs = {2, 4}; demo.Fast.twice(MemorySegment.ofArray(xs), 1);
java> xs ==> int[] {4, 4}
java> byte[] bytes = new byte[3]; demo.Fast.fill(MemorySegment.ofArray(bytes), 2);
java> bytes ==> byte[] {7, 7, 0}
java> demo.Fast.fill(null, 0);
java> demo.Fast.cell(0).toArray(JAVA_LONG) ==> long[] {11}
java> demo.Fast.cell(1).byteSize() ==> 0L
java> demo.Fast.twice(arena.allocate(1), 1) ==> throws IllegalArgumentException
java> Arena closed = Arena.ofConfined(); MemorySegment gone = closed.allocate(8); closed.close();
java> demo.Fast.fill(gone, 1) ==> throws IllegalStateException
