# A hook may bundle its own module, if it knows to stop.
$ nativeimport build
2> nativeimport: bundled Fast for @PLATFORM@...
ls out
stdout has Fast.class
-- Fast.c --
// nativeimport: after_build = ['./hook']
int f(void) { return 1; }
-- hook --
#!/bin/sh
[ -n "$INNER" ] || INNER=1 @JAVA@ -XX:TieredStopAtLevel=1 -jar @JAR@ bundle -d out Fast
