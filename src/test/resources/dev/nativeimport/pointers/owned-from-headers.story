# A freeing function that only a header declares is bound and checked, and a misspelt one is named.
needs linux
java> try (var directory = Fast.opendir(".")) { Fast.closedir(directory); }
edit Fast.c '= "closedir"' '= "fclose"'
call Fast.ONE() ==> throws ConfigException: ...Fast.c:3: int fclose(FILE *...) cannot free the result of opendir. It must take DIR * or void *.
edit Fast.c '= "fclose"' '= "opendirr"'
java> Fast.opendir(".") ==> throws BindingException: ...the setting owned has it freed by opendirr...
stderr has 'Fast.c:3: owned names opendirr, which no header declares. Did you mean opendir?'
-- Fast.c --
// nativeimport: typed = true
// nativeimport: export = ["opendir"]
// nativeimport: owned = { opendir = "closedir" }
#include <dirent.h>
#include <stdio.h>
#define ONE 1
