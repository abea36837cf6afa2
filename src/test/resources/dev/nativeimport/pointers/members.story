# Every kind of member is read and written in place, where C sees it.
case FILE=Fast.c CC=gcc
case FILE=Fast.c CC=clang
case FILE=Fast.cpp CC=g++
needs @CC@
set compiler @CC@
write @FILE@ '// nativeimport: typed = true\n#include "all.h"'
java> var all = Fast.All.allocate(arena);
java> all.small(200).big(4_000_000_000L).flag(true).real(1.5).low(5).negative(-2).asInt(7).deep((short) 9).name("Ada").label("é").wide(0.25);
java> all.origin().x(1).y(2);
java> all.corners().at(1).y(3);
java> all.counts(new int[] {1, 2}).counts(2, 30).grid(1, new int[] {4, 5}).names(1, "two").twice(n -> 2 * n).next(all);
java> Fast.show(all) ==> "200 4000000000 1 1.5 5 -2 7 9 Ada é 0.25 1 2 3 1 30 5 two 42 1"
java> Fast.fill(all);
java> List.of(all.small(), all.big(), all.low(), all.negative(), all.asFloat(), all.name(), all.label(), all.wide()) ==> [255, 1L, 7L, -8, 2.0f, "12345678", "C", 0.1]
java> all.counts() ==> int[] {1, 2, 30}
java> all.grid(1) ==> int[] {4, 5}
java> all.names(1) + all.name(7) + all.twice().apply(4) + all.next().equals(all) ==> "two568true"
java> all.origin().get() ==> Point[x=1, y=2]
java> all.origin(new Fast.Point(8, 9)).corners(0, new Fast.Point(6, 7)).corners(0).x() + all.origin().y() ==> 15
java> all.counts(3) ==> throws IndexOutOfBoundsException: All.counts has no index 3: its length is 3
java> all.counts(-1, 0) ==> throws IndexOutOfBoundsException
java> all.corners().at(2) ==> throws IndexOutOfBoundsException: ...its length is 2
java> all.origin().at(1) ==> throws IndexOutOfBoundsException
java> all.name("12345678") ==> throws IndexOutOfBoundsException: All.name has 8 bytes, and the string needs 9...
java> all.name("a\0b") ==> throws IllegalArgumentException: ...NUL at index 1...
java> all.low(8) ==> throws IllegalArgumentException: All.low: 8 does not fit in 3 bits
java> all.name("").name() + all.name(1) ==> "0"
java> Fast.Word.allocate(arena).real(1f).bits() ==> 1065353216
java> Fast.Packed.allocate(arena, 2).at(1).after(5L).after() ==> 5L
java> var clash = Fast.Clash.allocate(arena).get_(1).set_(2).at_(3).segment_(4).wrap_(5).of_(6).close_(7).hashCode_(8).get__(9).Ptr(10);
java> clash.get() ==> Clash[get=1, set=2, at=3, segment=4, wrap=5, of=6, close=7, hashCode_=8, get_=9, Ptr_=10]
java> Fast.Ptr_.allocate(arena).x(1).x() ==> 1
java> var odd = Fast.Odd.allocate(arena).after(3);
java> odd.huge().byteSize() + " " + odd.after() + " " + Fast.Odd.class.isRecord() ==> "16 3 false"
-- all.h --
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
typedef struct { int x, y; } Point;
typedef struct All {
    uint8_t small;
    uint32_t big;
    bool flag;
    double real;
    unsigned low : 3;
    int negative : 4;
    union { int asInt; float asFloat; };
    struct { short deep; };
    char name[8];
    const char *label;
    long double wide;
    Point origin, corners[2];
    int counts[3], grid[2][2];
    char names[2][4];
    int (*twice)(int);
    struct All *next;
} All;
typedef union { int32_t bits; float real; } Word;
typedef struct __attribute__((packed)) { char first; int64_t after; } Packed;
typedef struct { int get, set, at, segment, wrap, of, close, hashCode, get_, Ptr; } Clash;
struct Ptr { int x; };
typedef struct { __int128 huge; int after; } Odd;
const char *show(const All *a) {
    static char text[200];
    snprintf(text, sizeof text, "%d %u %d %g %d %d %d %d %s %s %g %d %d %d %d %d %d %s %d %d", a->small, a->big, a->flag, a->real,
             a->low, a->negative, a->asInt, a->deep, a->name, a->label, (double)a->wide, a->origin.x, a->origin.y, a->corners[1].y,
             a->counts[0], a->counts[2], a->grid[1][1], a->names[1], a->twice(21), a->next == a);
    return text;
}
void fill(All *a) {
    a->small = 255; a->big = 1; a->low = 7; a->negative = -8; a->asFloat = 2; a->label = "C"; a->wide = 0.1L;
    memcpy(a->name, "12345678", 8);
}
