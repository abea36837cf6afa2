# clean removes what nativeimport made, in the cache and beside the source, and nothing else. Then it runs its hook.
$ nativeimport build --set inplace=true --set keep_temps=true
stderr has 'kept temporary files'
ls demo
stdout has @LIBFAST@
write ../cache/notes.txt mine
$ nativeimport clean
2> nativeimport: removed ... from @TEMP@/cache
ls ../cache
> CACHEDIR.TAG
> nativeimport-store/CACHEDIR.TAG
> notes.txt
ls demo
> Fast.c
> cleaned
-- demo/Fast.c --
// nativeimport: after_clean = [@SHELL@, 'echo done> cleaned']
int f(void) { return 1; }
