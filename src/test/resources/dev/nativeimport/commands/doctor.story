# doctor reports the JDK and the compilers, and tries a build.
needs gcc
$ nativeimport doctor
stdout has 'JDK: ' gcc '= 42'
