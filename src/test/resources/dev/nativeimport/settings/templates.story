# A template is rendered with the values of every layer and rule, and an error names the template's own line.

# The rule's n wins, so this is 1 << 3.
call Fast.one_shifted() ==> 8
call Fast.twice_long(2) ==> 4L
edit Fast.c.in '// last' oops
call Fast.one_shifted() ==> throws BuildException: ...Fast.c.in:7:...
edit Fast.c.in oops <%nn%>
call Fast.one_shifted() ==> throws NativeImportException: ...Fast.c.in:7: the template has no value for "nn"...
-- Fast.c.in --
// nativeimport: template = { less = "<", types = [{ t = "int" }, { t = "long" }] }
#include "n.h"
<%#types%>
<%t%> twice_<%t%>(<%t%> x) { return 2 * x; }
<%/types%>
int one_shifted(void) { int a[1][1] = {{ONE}}; return a[0][0] <%less%><%less%> <%n%>; }
// last
-- Fast.build.toml --
template = { n = 1 }
[[rule]]
when = { os = ['linux', 'macos', 'windows'] }
template = { n = 3 }
-- n.h --
#define ONE 1
