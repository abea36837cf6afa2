# A compiler's warning shows when the module is built, and not when the build is reused.
call Fast.f() ==> 1
stderr once 'mind the gap [-W'
call Fast.f() ==> 1
-- Fast.c --
#warning mind the gap
int f(void) { return 1; }
