# The database has the modules whose settings can be read, and stays as it is if there are none.
$ nativeimport compile-commands
exits 1
stderr has 'has 1 entry' Misspelt.c:1: librarys
$ nativeimport compile-commands Misspelt
exits 1
stderr lacks compile_commands.json
cat compile_commands.json
stdout once '"file"'
stdout has Z.c
-- Misspelt.c --
// nativeimport: librarys = ['z']
-- Z.c --
int f(void) { return 1; }
