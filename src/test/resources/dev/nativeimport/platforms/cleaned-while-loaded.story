# A library that is loaded, and that Windows therefore will not delete, does not stop a clean or the next build.
call Fast.next() ==> 1
$ nativeimport clean
stderr has removed
call Fast.next() ==> 1
$ nativeimport explain Fast
stdout has fresh
-- Fast.c --
static int count;
int next(void) { return ++count; }
