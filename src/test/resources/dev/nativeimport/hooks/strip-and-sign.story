# A hook may change the library in place.
needs linux strip
java> Fast.f() ==> 1
java> new String(Files.readAllBytes(NativeImport.module(Fast.class).library())).endsWith("signature\n") ==> true
-- Fast.c --
// nativeimport: after_build = ['sh', '-c', 'strip $NATIVE_LIBRARY && echo signature >> $NATIVE_LIBRARY']
int f(void) { return 1; }
