# A struct that has changed is refused until it fits its record again.
java> MemorySegment p = arena.allocateFrom(JAVA_INT, 1, 2);
java> Fast.by_pointer(p) ==> 1
edit p.h 'x, y' 'y, x'
java> NativeImport.module(Fast.class).reload() ==> true
java> Fast.by_value(new Fast.p(1, 2)) ==> throws BindingException
java> Fast.by_pointer(p) ==> throws BindingException
java> Fast.p.read(p) ==> throws BindingException
edit p.h 'y, x' 'x, y'
java> NativeImport.module(Fast.class).reload() ==> true
java> Fast.by_value(Fast.p.read(p)) ==> 1
-- Fast.c --
#include "p.h"
int by_value(struct p p) { return p.x; }
int by_pointer(struct p *p) { return p->x; }
-- p.h --
struct p { int x, y; };
