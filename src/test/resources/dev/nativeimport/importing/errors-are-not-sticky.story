# A failed build reaches the caller as itself, and the next call tries again.
java> BuildException error = catchThrowableOfType(BuildException.class, Fast::f);
java> error.diagnostics() ==> "...Fast.c:1:..."
java> error.command() ==> [..."-c"...]
write Fast.c 'int gone(void); int f(void) { return gone(); }'
java> Fast.f() ==> throws BuildException: ...gone...
write Fast.c 'int f(void) { return 1; }'
java> Fast.f() ==> 1
-- Fast.c --
int f(void) { return }
-- Fast.java --
class Fast { static native int f(); }
