# A module that another comes to list under sources is no module any longer, although its own inputs are unchanged.
call B.g() ==> 1
call A.f() ==> 1
write A.c '// nativeimport: sources = ["B.c"]\nint g(void); int f(void) { return g() + 1; }'
call A.f() ==> 2
call B.g() ==> throws ConfigException: ...B.c is in the sources of A...
-- A.c --
int f(void) { return 1; }
-- B.c --
int g(void) { return 1; }
