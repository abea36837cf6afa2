# A hook that builds its own module is named, and does not wait for itself.
$ nativeimport build
exits 1
stderr has after_build 'runs the same hook again'
-- Fast.c --
// nativeimport: after_build = ['./hook']
int f(void) { return 1; }
-- hook --
#!/bin/sh
@JAVA@ -XX:TieredStopAtLevel=1 -jar @JAR@ build Fast
