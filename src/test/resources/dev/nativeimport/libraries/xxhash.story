# xxHash runs from its header, and gives its published values.
needs /usr/include/xxhash.h
set optimize debug
java> Long.toHexString(Hash.XXH64(MemorySegment.ofArray("abc".getBytes()), 3, 0)) ==> "44bc2cf5ad770999"
java> Long.toHexString(Hash.XXH3_128bits(null, 0).low64()) ==> "6001c324468d497f"
-- Hash.c --
#define XXH_STATIC_LINKING_ONLY
#define XXH_IMPLEMENTATION
#include <xxhash.h>
