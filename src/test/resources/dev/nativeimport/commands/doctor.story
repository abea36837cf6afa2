# doctor reports the JDK and the compilers, and tries a build.
needs gcc
$ nativeimport doctor
stdout has 'JDK: ' '  gcc: ' 'add(40, 2) = 42'
stdout lacks 'gcc: not found'

# What that build leaves in the cache is ours to clean.
$ nativeimport clean
2> nativeimport: removed ... from @TEMP@/cache
ls ../cache
> CACHEDIR.TAG
> nativeimport-store/CACHEDIR.TAG
