# Each layer of settings beats the one before, and takes effect at once.
write ../nativeimport.toml "define_macros = ['N=1']"
call Fast.f() ==> 1
write nativeimport.toml "define_macros = ['N=2']"
call Fast.f() ==> 2
write Fast.build.toml "define_macros = ['N=3']"
call Fast.f() ==> 3
remove Fast.build.toml
call Fast.f() ==> 2
edit Fast.c 'int f' "/*\n * Licence.\n */\n\n  //nativeimport :define_macros=['N=4']\nint f"
call Fast.f() ==> 4
set define_macros N=5
call Fast.f() ==> 5
-- Fast.c --
int f(void) { return N; }
