# The variables that the compiler reads count as inputs.
env CPATH a
env CFLAGS -DFLAG=1
$ nativeimport run Main.java
> header a, flag 1
env CPATH b
$ nativeimport run Main.java
> header b, flag 1
env CFLAGS -DFLAG=2
$ nativeimport run Main.java
> header b, flag 2
-- Main.java --
void main() { IO.println("header " + Fast.header() + ", flag " + Fast.flag()); }
-- Fast.c --
#include <n.h>
const char *header(void) { return HEADER; }
int flag(void) { return FLAG; }
-- a/n.h --
#define HEADER "a"
-- b/n.h --
#define HEADER "b"
