# A command does all the modules that it can, whatever stage the others fail at, and reports those.
case COMMAND=build                PRODUCT=@LIBZ@
case COMMAND='generate -d ../out' PRODUCT=out/Z.java
case COMMAND='bundle -d ../out'   PRODUCT=out/Z.class
$ nativeimport @COMMAND@
exits 1
stderr has Broken.c:1: librarys 'Twice has two sources' gone.c
2> ...failed: Broken, Gone, Misspelt, Twice
ls ..
stdout has @PRODUCT@
-- nativeimport.toml --
aliases = { Gone = 'gone.c' }
-- Broken.c --
int f(void) { return missing; }
-- Misspelt.c --
// nativeimport: librarys = ['z']
-- Twice.c --
-- Twice.cpp --
-- Z.c --
int f(void) { return 1; }
