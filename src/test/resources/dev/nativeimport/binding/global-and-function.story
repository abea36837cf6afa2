# A global and a function may share a name. The function keeps it, and the global's setter gets an underscore.
needs c++
java> Fast.level(10); Fast.level_(200);
java> Fast.counted() ==> 10
java> Fast.level() ==> 200
-- Fast.cpp --
// nativeimport: export = ['inner']
int level = 1;
static int calls;
namespace inner { void level(int by) { calls += by; } }
int counted() { return calls; }
