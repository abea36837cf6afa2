# Java has no type for a long double that is wider than a double.
needs x86-64
call Fast.wide() ==> throws BindingException: ...long double...
-- Fast.c --
long double wide(void) { return 0; }
