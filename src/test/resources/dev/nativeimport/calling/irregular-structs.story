# Packed and over-aligned structs, and those with bit-fields, cross by value too.
case CC=gcc DWARF=5
case CC=gcc DWARF=4
case CC=clang DWARF=5
compiler @CC@
set compile_args '-gdwarf-@DWARF@ -Wall -Wextra -Werror -Wno-psabi'
shares structs
java> Fast.tight.LAYOUT.byteSize() ==> 9L
java> Fast.t(1, new Fast.tight((byte) 2, 3)) ==> tight[c=2, l=4]
java> Fast.b(new Fast.bits(6, -15, false, 549_755_813_888L)) ==> bits[a=7, b=-16, c=true, d=549755813889]
java> Fast.b(new Fast.bits(8, 0, false, 0)) ==> throws IllegalArgumentException: ...bits.a...
java> Fast.o(new Fast.odd(1, 2)) ==> 3.0

# An older gcc leaves alignments out of its debug info.
needs '@CC@ -std=c17'
java> Fast.wide.LAYOUT.byteAlignment() ==> 64L
java> Fast.w((byte) 1, new Fast.wide(2)) ==> wide[i=3]
