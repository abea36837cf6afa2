# Bundles that are made in different folders, with different caches, are the same and name no path of this machine.
copies app
needs diff grep
$ nativeimport bundle --path src -d ../first
2> nativeimport: bundled ...Fast for @PLATFORM@...
move . ../moved
cd ../moved
env NATIVEIMPORT_CACHE_DIR @TEMP@/other-cache
$ nativeimport bundle --path src -d ../second
2> nativeimport: bundled ...Fast for @PLATFORM@...
ls ../first
stdout has demo/Fast.class 'demo/Fast$b.class' module.properties @LIBFAST@ signatures Fast.c n.h
$ diff -r ../first ../second
$ grep -r -l -F @TEMP@ ../first
exits 1
