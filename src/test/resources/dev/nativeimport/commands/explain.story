# explain and -v say why a module is built.
$ nativeimport generate -d ../generated
2> nativeimport: wrote ...Fast.java
cat ../generated/demo/Fast.java
stdout has 'public static int f(int a)'
$ nativeimport explain demo.Fast
stdout has 'is fresh' -shared
write demo/n.h '#define N 2'
$ nativeimport explain demo.Fast
stdout has 'is stale' 'n.h changed'
$ nativeimport build -v --set keep_temps=true
stderr has 'n.h changed' 'kept temporary files'
$ nativeimport build -v --set force=true
stderr has 'force is set' ' -c '
-- demo/Fast.c --
#include "n.h"
int f(int a) { return N; }
-- demo/n.h --
#define N 1
