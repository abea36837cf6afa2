# A file that was built as a module, and has since become another's helper, is not built alone again.
call Util.twice(2) ==> 4
write Big.c '// nativeimport: sources = ["Util.c"]\nint base = 10;'
write Util.c 'extern int base; int twice(int n) { return base + 2 * n; }'
call Util.twice(2) ==> throws ConfigException: ...Util.c is in the sources of Big, so it is not a module itself. Use Big.
-- Util.c --
int twice(int n) { return 2 * n; }
