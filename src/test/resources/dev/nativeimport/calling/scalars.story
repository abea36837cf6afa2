# Each C scalar has a Java type that holds all its values. An unsigned parameter takes the signed spelling too.
case DWARF=4
case DWARF=5
compiler gcc clang
set compile_args -gdwarf-@DWARF@
shares values
java> demo.Fast.negate(false) ==> true
java> demo.Fast.widen(200) ==> 200
java> demo.Fast.widen(-56) ==> 200
java> demo.Fast.widen(256) ==> throws IllegalArgumentException: ...parameter c of widen...
java> demo.Fast.u16(65535) ==> 65535
java> demo.Fast.u32(-1) ==> 4294967295L
java> demo.Fast.u32(1L << 32) ==> throws IllegalArgumentException
java> demo.Fast.u64(-2) ==> -2L
java> demo.Fast.s8((byte) -3) ==> (byte) -3
java> demo.Fast.half(3) ==> 1.5f
java> demo.Fast.root(9) ==> 3.0
java> demo.Fast.LOW() ==> -1
java> demo.Fast.flip(demo.Fast.HIGH()) ==> -1
