# export binds a prototype in the source itself, but not a static function there.
call Fast.cbrt(8) ==> 2.0
call Fast.hidden() ==> throws BindingException: ...it is static...
-- Fast.c --
// nativeimport: export = ['cbrt', 'hidden']
double cbrt(double x);
static int hidden(void) { return 1; }
