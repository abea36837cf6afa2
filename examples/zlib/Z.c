// nativeimport: typed = true
// nativeimport: libraries = ["z"]
// nativeimport: export = ["deflate", "deflateEnd", "inflate", "inflateEnd", "Z_*"]
// nativeimport: macros = ["int deflateInit(z_stream *strm, int level)", "int inflateInit(z_stream *strm)"]
#include <zlib.h>
