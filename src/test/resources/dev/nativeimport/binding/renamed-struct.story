# A struct whose record has to be renamed is still known to a call by name.
java> Fast.y_of(MemorySegment.NULL) ==> -1.0
java> NativeImport.module(Fast.class).call("first").equals(Fast.first()) ==> true
-- Fast.c --
struct record { int x; };
struct record_ { double y; };
struct record first(void) { return (struct record) {1}; }
double y_of(struct record_ *r) { return r ? r->y : -1; }
