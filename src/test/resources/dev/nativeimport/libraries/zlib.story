# zlib, found by pkg-config, agrees with the JDK's.
compiler gcc clang
needs /usr/include/zlib.h 'pkg-config --exists zlib'
java> byte[] text = "native ".repeat(500).getBytes(), packed = new byte[(int) Z.compressBound(text.length)], back = new byte[text.length];
java> long[] size = {packed.length};
java> Z.compress2(packed, size, text, text.length, Z.Z_BEST_SPEED()) == Z.Z_OK() ==> true
java> var inflater = new java.util.zip.Inflater(); inflater.setInput(packed, 0, (int) size[0]); inflater.inflate(back);
java> Arrays.equals(back, text) ==> true
java> var crc = new java.util.zip.CRC32(); crc.update(text);
java> Z.crc32(0, text, text.length) == crc.getValue() ==> true

# deflateInit is a macro, but the function behind it can be called, and fills in the stream's allocator.
java> NativeImport.module(Z.class).call("deflateInit") ==> throws BindingException: ...macro with arguments...
java> MemorySegment stream = arena.allocate(Z.z_stream.LAYOUT);
java> Z.z_stream.read(stream).zalloc() ==> null
java> Z.deflateInit_(stream, 6, Z.ZLIB_VERSION(), (int) stream.byteSize()) ==> 0
java> Z.z_stream.read(stream).zalloc() != null ==> true
java> Z.deflateEnd(stream) ==> 0
-- Z.c --
// nativeimport: pkg_config = ["zlib"]
// nativeimport: export = ["compress*", "crc32", "deflate*", "Z_*", "ZLIB_VERSION", "zlibVersion"]
#include <zlib.h>
