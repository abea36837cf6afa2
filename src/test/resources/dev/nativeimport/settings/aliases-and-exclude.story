# An alias names any file, and exclude hides one.
java> demo.Fast.f() ==> 2
call old.Gone.f() ==> throws ConfigException: ...there is no module...
-- nativeimport.toml --
exclude = ['old']
[aliases]
demo.Fast = 'lib/fast-v2.c'
-- lib/fast-v2.c --
int f(void) { return 2; }
-- old/Gone.c --
