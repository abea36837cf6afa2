# Quotes and wildcards reach the compiler as they stand, a pattern may have backslashes, and a class's name keeps its case.
needs windows
java> Fast.text() ==> "a \"b\" * \ %PATH%"
java> Fast.parts() ==> 3
call fast.parts() ==> throws ConfigException: there is no module fast...
write 'more parts/three.c' 'int three(void) { return 3; }'
call Fast.three() ==> 3
-- Fast.c --
// nativeimport: define_macros = ['TEXT="a \"b\" * \\ %PATH%"']
// nativeimport: sources = ['more parts\*.c']
int one(void), two(void);
const char *text(void) { return TEXT; }
int parts(void) { return one() + two(); }
-- more parts/one.c --
int one(void) { return 1; }
-- more parts/two.c --
int two(void) { return 2; }
