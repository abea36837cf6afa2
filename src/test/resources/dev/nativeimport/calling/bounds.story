# Bounds and nonnull are checked before the call, with each length as C sees it.
compiler gcc clang
needs '@COMPILER@ -std=gnu2x'
shares bounds
java> Fast.sum(2, new double[] {1, 2, 4}) ==> 3.0
java> Fast.sum(4, new double[] {1, 2, 4}) ==> throws IndexOutOfBoundsException: parameter xs of sum: the array has 3 elements, and needs 4 (n)
java> Fast.sum(0, (double[]) null) ==> throws NullPointerException: parameter xs of sum must not be null
java> Fast.sum(-1, new double[0]) ==> 0.0
java> Fast.fourth(new int[] {1, 2, 3, 4}) ==> 4
java> Fast.fourth(new int[3]) ==> throws IndexOutOfBoundsException: parameter xs of fourth: the array has 3 elements, and needs 4
java> Fast.third(new int[] {1, 2, 3}) ==> 3
java> Fast.third(new int[2]) ==> throws IndexOutOfBoundsException
java> Fast.mixed(1, 2, new byte[7]);
java> Fast.mixed(1, 2, new byte[6]) ==> throws IndexOutOfBoundsException: ...needs 7 (2 * (a + b) + 1)
java> Fast.mixed(1, -1, new byte[7]) ==> throws IndexOutOfBoundsException: ...needs 9223372036854775807 or more...
java> Fast.grid(2, 3, arena.allocate(JAVA_DOUBLE, 6)); Fast.grid(-2, -3, arena.allocate(0));
java> Fast.grid(2, 3, arena.allocate(JAVA_DOUBLE, 5)) ==> throws IndexOutOfBoundsException: ...the segment has 5 elements, and needs 6 (rows * columns)
java> Fast.cube(2, 3, arena.allocate(96), arena.allocate(48));
java> Fast.cube(2, 3, arena.allocate(95), arena.allocate(48)) ==> throws IndexOutOfBoundsException: parameter m ...
java> Fast.cube(2, 3, arena.allocate(96), arena.allocate(47)) ==> throws IndexOutOfBoundsException: parameter ps ...
java> Fast.quads(2, arena.allocate(64)); Fast.handlers(arena.allocate(16));
java> Fast.quads(2, arena.allocate(63)) ==> throws IndexOutOfBoundsException
java> Fast.handlers(arena.allocate(8)) ==> throws IndexOutOfBoundsException
java> Fast.renamed(2, new int[1]) ==> throws IndexOutOfBoundsException: parameter values of renamed: the array has 1 element, and needs 2 (size)
java> Fast.helped(2, new short[1]) ==> throws IndexOutOfBoundsException
java> Fast.narrow(256, 0, new byte[0], new byte[0]) ==> throws IllegalArgumentException: ...256 does not fit in 8 bits
java> interface Raw { void narrow(byte a, int b, byte[] xs, byte[] ys); } Raw raw = NativeImport.module(Fast.class).as(Raw.class);
java> raw.narrow((byte) -1, 1, new byte[255], new byte[1]);
java> raw.narrow((byte) -1, 1, new byte[254], new byte[1]) ==> throws IndexOutOfBoundsException: ...needs 255 (a)
java> raw.narrow((byte) 0, -1, new byte[0], new byte[1]) ==> throws IndexOutOfBoundsException: ...needs 4294967295 (b)
java> NativeImport.module(Fast.class).call("sum", 2, new double[1]) ==> throws IndexOutOfBoundsException
# A segment that may have come from C is not checked.
java> Fast.mixed(1, 2, Fast.cell());
java> Fast.points(8, Fast.origin()); Fast.points(8, MemorySegment.ofAddress(Fast.origin().address()));
java> Fast.fill(Fast.cell(), 32); Fast.fill(Fast.origin(), 64);
java> Fast.points(3, Fast.origin().reinterpret(16)) ==> throws IndexOutOfBoundsException
java> Fast.fill(Fast.cell().reinterpret(12), 13) ==> throws IndexOutOfBoundsException
java> Fast.points(2, arena.allocate(8)) ==> throws IndexOutOfBoundsException
java> Fast.points(1, arena.allocate(0)) ==> throws IndexOutOfBoundsException
java> Fast.points(2, MemorySegment.ofArray(new long[1])) ==> throws IndexOutOfBoundsException
java> Fast.points(0, MemorySegment.NULL) ==> throws NullPointerException
# The attribute access.
java> int[] ints = new int[2]; NativeImport.module(Fast.class).call("fill", ints, 5);
java> ints ==> int[] {117901063, 7}
java> NativeImport.module(Fast.class).call("fill", ints, 9) ==> throws IndexOutOfBoundsException: parameter to of fill: the array has 8 bytes, and needs 9 (size)
java> Fast.fill(null, 9); Fast.fill(MemorySegment.NULL, 9);
java> Fast.behind(new int[1], 2) ==> throws IndexOutOfBoundsException
java> Fast.print(new byte[1], 2, "%d", 1) ==> throws IndexOutOfBoundsException
java> Fast.last("é€😀\ud800", 10) ==> 63
java> Fast.last("é€😀\ud800", 11) ==> 0
java> Fast.last("é€😀\ud800", 12) ==> throws IndexOutOfBoundsException: parameter text of last: the string has 11 bytes as UTF-8 with its closing NUL, and needs 12 (size)
java> NativeImport.module(Fast.class).call("last", new byte[] {1, 2}, 3) ==> 0
java> NativeImport.module(Fast.class).call("last", new byte[] {1, 2}, 4) ==> throws IndexOutOfBoundsException: ...has 2 elements and a closing NUL, and needs 4 (size)
# The attribute nonnull, which is for the declarators that the compiler gives it to.
java> Fast.apply((int[]) null, () -> 4) ==> 4
java> Fast.apply(new int[1], (Fast.apply_f) null) ==> throws NullPointerException: parameter f of apply must not be null
java> Fast.strlen((String) null) ==> throws NullPointerException: parameter s of strlen must not be null
java> Fast.measure((String) null) ==> throws NullPointerException
java> Fast.print(new byte[1], 1, "%p", (Object) null);
java> List<String> refusing = new ArrayList<>();
java> for (String name : "first second both1 both2 starred unstarred chooser disabled".split(" "))
    try { NativeImport.module(Fast.class).call(name, (Object) null); } catch (NullPointerException e) { refusing.add(name); }
java> String.join(" ", refusing) ==> "second both1 both2 starred chooser"
# The setting.
java> Fast.dot(new double[] {1, 2}, new double[] {3, 4}, 2) ==> 11.0
java> Fast.dot(new double[2], new double[1], 2) ==> throws IndexOutOfBoundsException: parameter b of dot...
java> Fast.dot((double[]) null, null, 2) ==> 0.0
java> Fast.multiply(new float[8], 2, 3);
java> Fast.multiply(new float[8], 1L << 32, (1L << 32) - 1) ==> throws IndexOutOfBoundsException
java> Fast.corrected(new int[2], 99);
java> Fast.corrected(new int[1], 0) ==> throws IndexOutOfBoundsException
java> Fast.corrected((int[]) null, 0) ==> throws NullPointerException
# What promises nothing, or nothing certain.
java> Fast.hidden(1, new int[1]);
java> int[] one = new int[1]; Fast.plain(9, one, one); Fast.global(one, 9); Fast.sized(new byte[1]); Fast.fewer(9, one);
java> Fast.untouched(one, 9, new int[0]); Fast.visitor((Fast.visitor_visit) null); Fast.old(9, one); Fast.shadowed(one); Fast.replaced(one);
java> Fast.strsep((int[]) null, null) ==> 1
