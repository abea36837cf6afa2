# A C module is the same under the flags of ordinary builds, and nothing is written beside it.
case NEED=cc    CC=gcc   C='-s -g0 -gsplit-dwarf -fvisibility=hidden -fPIE' LD='-Wl,-O1,-s -Xlinker --strip-debug -Wl,-strip-all -no-pie'
case NEED=linux CC=gcc   C='-Wp,-MMD,own.d,-DX -MF own.d -MP -P' LD='-Wl,--gc-sections,-z,pack-relative-relocs'
case NEED=cc    CC=gcc   C='-std=c89 -Wall -Wextra -pedantic-errors -Werror -Wsystem-headers' LD='-Wl,--fatal-warnings'
case NEED=cc    CC=clang C='-std=c89 -Wall -pedantic -gline-tables-only' LD='-Wl,-x'
case NEED=cc    CC=gcc   C='-m64 -fshort-enums -fpack-struct' LD='@more.txt'
case NEED=linux CC=gcc   C='-static --no-line-commands --visibility=hidden -Xassembler -mrelax-relocations=no' LD='-Wl,--compress-debug-sections,zstd -Wl,-rpath /'
case NEED=cc    CC=clang C='-Xclang -fno-pch-timestamp -mllvm -force-vector-width=4' LD='-l m'
case NEED=linux CC=gcc   C='-isystem . --sysroot=/' LD='-z now'
case NEED=cc    CC=gcc   C='-flto' LD='-Wl,--version-script,only.map'
needs @NEED@
compiler @CC@
java> Fast.second(new Fast.tight((byte) 1, 2)) ==> 2
java> Fast.BIG() ==> 1099511627776L
java> Fast.CAST() ==> 2
java> Fast.WHERE().get(JAVA_INT, 0) ==> 3
ls .
> Fast.build.toml
> Fast.c
> more.txt
> only.map
-- Fast.build.toml --
env = { CFLAGS = '@C@', LDFLAGS = '@LD@' }
-- Fast.c --
#define BIG (1LL << 40)
#define CAST ((int)2.5)
#define WHERE (&counter)
struct __attribute__((packed)) tight { char c; int i; };
int second(struct tight t);
extern int counter;
int counter = 3;
int second(struct tight t) { return t.i; }
-- more.txt --
-Wl,-S -s
-- only.map --
/* { */ { global: second; counter; local: *; };
