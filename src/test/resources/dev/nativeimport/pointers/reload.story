# A Ptr outlives a reload, unless its struct has changed. An owned one is freed by the code that made it, which stays loaded.
java> var p = Fast.p.allocate(arena).x(1).y(2); var owned = Fast.make(); Fast.each(p, q -> q.x());
edit Fast.c 'p->x' 'p->y'
java> NativeImport.module(Fast.class).reload() ==> true
java> Fast.first(p) + p.x() ==> 3
edit p.h 'x, y' 'y, x'
java> NativeImport.module(Fast.class).reload() ==> true
java> Fast.first(p) ==> throws BindingException: ...generated for another layout
java> p.x() ==> throws BindingException: ...Generate the class again.
java> Fast.p.allocate(arena) ==> throws BindingException
java> Fast.many(new Fast.p.Ptr[] {p}) ==> throws BindingException
java> Fast.any(1, p) ==> throws IllegalArgumentException: ...another layout
java> Fast.make() ==> throws BindingException
java> Fast.call_back(q -> q.x()) ==> throws BindingException
java> NativeImport.module(Fast.class).call("first", p) ==> throws BindingException
java> owned.close();
java> owned.segment() ==> throws IllegalStateException
-- Fast.c --
// nativeimport: typed = true
// nativeimport: unload = true
// nativeimport: owned = { make = "drop" }
#include <stdlib.h>
#include "p.h"
typedef int (*visitor)(struct p *);
int first(struct p *p) { return p->x; }
void many(struct p **all) {}
void any(int n, ...) {}
int each(struct p *q, visitor f) { return f(q); }
int call_back(visitor f) { struct p q = {0}; return f(&q); }
struct p *make(void) { return malloc(sizeof(struct p)); }
void drop(struct p *q) { free(q); }
-- p.h --
struct p { int x, y; };
