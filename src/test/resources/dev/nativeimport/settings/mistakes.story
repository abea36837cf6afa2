# A bad setting is named, with its place or its remedy.
case LINE="librarys = ['z']"                      SAYS='Fast.build.toml:2: unknown setting "librarys". The nearest valid one is libraries'
case LINE="libraries = 'z'"                       SAYS=':2: libraries must be a list of strings'
case LINE="optimize = 'fast'"                     SAYS='native, portable, debug'
case LINE="parallel = 'yes'"                      SAYS='true or false'
case LINE="libraries = [z]"                       SAYS=':2: not valid TOML'
case LINE="path = ['x']"                          SAYS='no file may set path'
case LINE="cache_dir = 'x'"                       SAYS='Move it to nativeimport.toml'
case LINE="rule = [{ when = { os = 'linus' } }]"  SAYS='Did you mean linux?'
case LINE="rule = [{ when = { oss = 'linux' } }]" SAYS='nearest valid one is os'
case LINE="libraries = ['nosuch']"                SAYS='the library nosuch'
case LINE="sources = ['gone.c']"                  SAYS='gone.c does not exist'
case LINE="pkg_config = ['nosuch']"               SAYS='pkg-config'
case LINE="classpath_includes = ['nosuch']"       SAYS='no jar or folder'
case LINE="compiler = 'nosuch-cc'"                SAYS='Install ...C compiler ('
case LINE="before_build = ['@JAVA@', 'No.java']"  SAYS='the reason why'
case LINE="before_build = ['make all']"           SAYS='its own string'
call Fast.f() ==> throws NativeImportException: ...@SAYS@...
-- Fast.build.toml --
# settings
@LINE@
-- Fast.c --
int f(void) { return 1; }
-- No.java --
void main() { IO.println("the reason why"); System.exit(3); }
