# A module that fails keeps its earlier bundle whole. One that builds leaves nothing of it.
needs cp diff
$ nativeimport bundle -d ../out
2> nativeimport: bundled ...Fast for linux-...
ls ../out
stdout has 'Fast$Pair.class'
$ cp -r ../out ../earlier
write Fast.c broken
$ nativeimport bundle -d ../out
exits 1
stderr has Fast.c:1:
$ diff -r ../earlier ../out
write Fast.c 'int f(void) { return 1; }'
$ nativeimport bundle -d ../out
2> nativeimport: bundled ...Fast for linux-...
ls ../out
stdout has Fast.class
stdout lacks 'Fast$Pair.class'
-- Fast.c --
struct Pair { int a, b; }; int f(struct Pair p) { return p.a; }
