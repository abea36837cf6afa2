# An owned Ptr is freed once: by close, or by its freeing function.
java> try (var tree = Fast.tree_new(7)) { tree.size(tree.size() + 1); }
java> Fast.freed() ==> 8
java> var tree = Fast.tree_new(10); var inner = tree.leaf(); var alias = Fast.tree_same(tree);
java> alias.close(); tree.at(0).close(); Fast.Tree.allocate(arena).close();
java> Fast.freed() ==> 8
java> Fast.during(tree, () -> tree.close()) ==> throws IllegalStateException: ...while a native call is using it
java> Fast.tree_free(tree) ==> 10
java> tree.close();
java> Fast.freed() ==> 18
java> tree.size() ==> throws IllegalStateException: ...freed...
java> inner.colour() ==> throws IllegalStateException
java> tree.segment() ==> throws IllegalStateException
java> Fast.tree_same(tree) ==> throws IllegalStateException
java> Fast.tree_free(tree) ==> throws IllegalStateException
java> Fast.tree_new(-1) ==> null
java> Fast.tree_new(100); System.gc();
java> Fast.freed() ==> 18
java> var named = (Fast.Tree.Ptr) NativeImport.module(Fast.class).call("tree_new", 2);
java> NativeImport.module(Fast.class).call("tree_free", named.segment()) ==> 2
java> named.close();
java> Fast.freed() ==> 20
java> var plain = Fast.leaf_new(); plain.close();
java> plain.colour() ==> throws IllegalStateException
java> AutoCloseable.class.isAssignableFrom(Fast.Other.Ptr.class) ==> false
java> var shared = Fast.tree_new(1000); java.util.stream.IntStream.range(0, 8).parallel().forEach(_ -> shared.close());
java> Fast.freed() ==> 1020
java> try (var aliased = Fast.tree_new(1)) { Fast.tree_destroy(aliased); }
java> Fast.freed() ==> 1021
java> var held = Fast.tree_new(1); var holder = Fast.Holder.allocate(arena).tree(held);
java> Fast.during_all(new Fast.Tree.Ptr[] {held}, held::close) ==> throws IllegalStateException: ...while a native call is using it
java> Fast.during_holder(new Fast.Holder(null, held.leaf()), held::close) ==> throws IllegalStateException: ...while a native call...
java> held.close();
java> holder.tree().size() ==> throws IllegalStateException
-- Fast.c --
// nativeimport: typed = true
// nativeimport: owned = { "tree_n*" = "tree_free", leaf_new = "free" }
#include <stdlib.h>
typedef struct { int colour; } Leaf;
typedef struct { int size; Leaf leaf; } Tree;
typedef struct { int x; } Other;
int freed;
Tree *tree_new(int size) { Tree *t = size < 0 ? NULL : calloc(1, sizeof *t); if (t) t->size = size; return t; }
Other *tree_neighbour(void) { return NULL; }
int tree_free(Tree *t) { int size = t->size; freed += size; free(t); return size; }
Tree *tree_same(Tree *t) { return t; }
void during(Tree *t, void (*f)(void)) { f(); }
Leaf *leaf_new(void) { return calloc(1, sizeof(Leaf)); }
#define tree_destroy tree_free
typedef struct { Tree *tree; Leaf *leaf; } Holder;
void during_all(Tree **all, void (*f)(void)) { f(); }
void during_holder(Holder holder, void (*f)(void)) { f(); }
