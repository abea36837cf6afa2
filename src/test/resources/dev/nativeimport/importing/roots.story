# The first root that has a module wins, and two sources in one root are an error.
set path @TEMP@/second
call Fast.f() ==> "first"
write Fast.cpp ''
call Fast.f() ==> throws ConfigException: ...Fast.c ...Fast.cpp...
call Fats.f() ==> throws ConfigException: ...Did you mean Fast?...
remove Fast.c
remove Fast.cpp
call Fast.f() ==> "second"
java> Class.forName("Nothing") ==> throws ClassNotFoundException
-- Fast.c --
const char *f(void) { return "first"; }
-- ../second/Fast.c --
const char *f(void) { return "second"; }
