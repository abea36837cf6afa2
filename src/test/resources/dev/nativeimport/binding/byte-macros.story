# A macro is a string only if no byte of it is lost.
compiler gcc clang
java> HexFormat.ofDelimiter(" ").formatHex(Fast.SIGNATURE()) ==> "89 50 4e 47 00"
java> Fast.MAGIC() ==> byte[] {1, 2, 3}
java> Fast.WORD() ==> "café"
-- Fast.c --
#define SIGNATURE "\x89PNG"
#define MAGIC ((const unsigned char[]){1, 2, 3})
#define WORD "caf\xc3\xa9"
