# A hook that leaves no library is named.
case HOOK='mv $NATIVE_LIBRARY shipped.so'
case HOOK='rm $NATIVE_LIBRARY'
case HOOK='echo signed > $NATIVE_LIBRARY'
needs unix
call Fast.f() ==> throws BuildException: ...after_build...Fast.c:1...@LIBFAST@...
-- Fast.c --
// nativeimport: after_build = ['sh', '-c', '@HOOK@']
int f(void) { return 1; }
