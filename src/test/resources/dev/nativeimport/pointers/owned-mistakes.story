# What cannot be owned, or cannot free, is an error at the setting's line.
case 'TYPED=false' 'FREE=a_free' 'WHY=Set typed = true'
case 'TYPED=true' 'FREE=b_free' 'WHY=It must take struct a * or void *.'
case 'TYPED=true' 'FREE=two' 'WHY=It must take one pointer.'
call Fast.a_new() ==> throws ConfigException: ...Fast.c:2...@WHY@...
-- Fast.c --
// nativeimport: typed = @TYPED@
// nativeimport: owned = { a_new = "@FREE@" }
struct a; struct b;
struct a *a_new(void) { return 0; }
void a_free(struct a *a) {}
void b_free(struct b *b) {}
void two(struct a *a, int n) {}
