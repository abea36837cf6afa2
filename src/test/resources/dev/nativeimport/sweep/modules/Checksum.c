// nativeimport: libraries = ["z"]
// nativeimport: sources = ["checksum-steps.c"]
// nativeimport: export = ["crc32", "adler32", "zlibVersion", "Z_*", "z_stream"]
#include <zlib.h>

#include "checksum.h"

unsigned long checksum(const unsigned char *bytes, unsigned length) { return mixed(crc32(0, bytes, length)); }
