# A module that fails keeps its earlier bundle whole. One that builds leaves nothing of it.
needs cp diff
$ nativeimport bundle -d ../out
2> nativeimport: bundled ...Fast for @PLATFORM@...
ls ../out
stdout has 'Fast$Pair.class'
$ cp -r ../out ../earlier
write Fast.c broken
$ nativeimport bundle -d ../out
exits 1
stderr has Fast.c:1:
$ diff -r ../earlier ../out

# Nor do its classes change when it builds and its bundle cannot be put in place.
write Fast.c 'int f(void) { return 1; }'
$ cp -r ../out ../blocked
remove ../blocked/META-INF
write ../blocked/META-INF 'A file in the way'
$ cp -r ../blocked ../blocked-earlier
write more/Other.c 'int g(void) { return 2; }'
$ nativeimport bundle -d ../blocked
exits 1
stderr has 'META-INF: a file is in the way, for Fast' 'for more.Other'
$ diff -r ../blocked-earlier ../blocked
remove more

$ nativeimport bundle -d ../out
2> nativeimport: bundled ...Fast for @PLATFORM@...
ls ../out
stdout has Fast.class
stdout lacks 'Fast$Pair.class'
-- Fast.c --
struct Pair { int a, b; }; int f(struct Pair p) { return p.a; }
