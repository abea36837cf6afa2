# Names that are macros for reserved ones, a global that frees, a mark for a callback, and the lines of C that the manual gives.
compiler gcc clang
needs linux
java> Fast.big_twice(2) + Fast.big_version() ==> 7
java> Fast.big_name() + Fast.big_freed() ==> "name1"
java> Fast.signal(Fast.SIGUSR1(), Fast.signal(Fast.SIGUSR1(), Fast.SIG_IGN())).equals(Fast.SIG_IGN()) ==> true
java> Fast.CONFIG().level(4);
java> Fast.config() ==> Config[level=4]
java> Fast.is_twice(Fast.TWICE()) ==> true
java> MemorySegment words = Fast.words().reinterpret(2 * ADDRESS.byteSize());
java> NativeImport.string(words.getAtIndex(ADDRESS, 1)) ==> "two"
left-out Fast
stdout has '[Handle] it is another name for Config *; use Config.Ptr'
-- Fast.c --
// nativeimport: typed = true
// nativeimport: sources = ["big.c"]
// nativeimport: export = ["big_*", "signal", "SIGUSR1", "SIG_IGN"]
// nativeimport: owned = { big_name = "dispose" }
#include <signal.h>
#include <stdbool.h>
#include "big.h"
typedef struct { int level; } Config, *Handle;
typedef int (*Op)(int);
Config config;
Config *const CONFIG = &config;
const Op TWICE = big_twice;
bool is_twice(Op op) { return op == big_twice; }
char **words(void) { static char *all[] = {"one", "two"}; return all; }
-- big.h --
#define big_twice __big_twice
#define big_version __big_version
int __big_twice(int n);
extern int __big_version, big_freed;
extern void (*dispose)(void *);
char *big_name(void);
-- big.c --
#include "big.h"
int __big_version = 3, big_freed;
int __big_twice(int n) { return 2 * n; }
static void count(void *unused) { big_freed++; }
void (*dispose)(void *) = count;
char *big_name(void) { return "name"; }
