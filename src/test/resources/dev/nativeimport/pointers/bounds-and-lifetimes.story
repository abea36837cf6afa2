# A Ptr that we allocated knows its length and its arena, and keeps what is written into it.
java> var three = Fast.Node.allocate(arena, 3);
java> three.at(2).value(5).at(-2).value(1);
java> Fast.total(3, three) ==> 6
java> Fast.total(3, three.at(1)) ==> throws IndexOutOfBoundsException: parameter nodes of total: the Ptr has 2 elements, and needs 3 (n)
java> Fast.total(0, null) ==> throws NullPointerException
java> Fast.total(2, Fast.theirs()) + Fast.theirs().at(1).value() ==> 50
java> three.at(3) ==> throws IndexOutOfBoundsException: ...has no index 3: its length is 3
java> three.at(-1) ==> throws IndexOutOfBoundsException
java> three.at(Long.MIN_VALUE) ==> throws IndexOutOfBoundsException
java> Fast.Node.allocate(arena, -1) ==> throws IllegalArgumentException: ...a count of -1
java> Fast.Node.Ptr.wrap(arena.allocate(4)) ==> throws IndexOutOfBoundsException: ...has 4 bytes...
java> Fast.Node.Ptr.wrap(three.segment()).at(3) ==> throws IndexOutOfBoundsException
java> Fast.Node.Ptr.of().value() ==> throws IndexOutOfBoundsException
java> Arena brief = Arena.ofConfined(); var gone = Fast.Node.allocate(brief); three.next(gone); brief.close();
java> gone.value() ==> throws IllegalStateException: ...its arena is closed
java> Fast.total(1, gone) ==> throws IllegalStateException
java> three.next().value() ==> throws IllegalStateException
java> three.next(gone) ==> throws IllegalStateException
java> var copy = Fast.Node.Ptr.of(new Fast.Node(1, "one", null, null), new Fast.Node(2, "two", null, n -> n + 1));
java> Fast.last(2, copy).at(1) ==> throws IndexOutOfBoundsException
java> Fast.theirs().next(copy) ==> throws IllegalArgumentException: Node.next: a Ptr from of() cannot be stored in C's memory...
java> Fast.head(copy) ==> throws IllegalArgumentException
java> Fast.theirs().step(n -> n) ==> throws IllegalArgumentException: ...needs a lifetime...
java> Fast.theirs().name("kept").next(three).name() ==> "kept"
java> var weak = new java.lang.ref.WeakReference<>(copy.segment().scope());
java> Fast.head(Fast.Node.allocate(arena).next(copy.at(1)));
java> var inside = Fast.last(2, Fast.Node.Ptr.of(new Fast.Node(3, "x", null, null), new Fast.Node(4, "y", null, null)));
java> var other = new java.lang.ref.WeakReference<>(inside.segment().scope());
java> var dropped = new java.lang.ref.WeakReference<>(Fast.Node.Ptr.of(new Fast.Node(0, "z", null, n -> n)).segment().scope());
java> copy = null; for (int i = 0; i < 50 && dropped.get() != null; i++) System.gc();
java> List.of(dropped.get() == null, weak.get() != null, other.get() != null) ==> [true, true, true]
java> Fast.head().next().name() + Fast.head().next().step().apply(1) + inside.name() ==> "two2y"
java> var bare = Fast.Node.Ptr.of(new Fast.Node(5, null, null, null)).segment(); System.gc();
java> Fast.head(Fast.Node.Ptr.wrap(bare)) ==> throws IllegalArgumentException: ...from of()...
java> Fast.Node.Ptr.wrap(bare).name("late"); System.gc();
java> Fast.Node.Ptr.wrap(bare).name() ==> "late"
java> var second = Fast.Node.Ptr.of(Fast.Node.Ptr.of(new Fast.Node(0, null, null, n -> 100)).get()); System.gc();
java> Fast.stepped(second) + " " + second.step().equals(second.get().step()) ==> "100 true"
java> var confined = Fast.Node.allocate(Arena.ofConfined());
java> java.util.concurrent.CompletableFuture.runAsync(() -> Fast.all(new Fast.Node.Ptr[] {confined})).join() ==> throws RuntimeException: ...WrongThreadException...
-- Fast.c --
// nativeimport: typed = true
typedef struct Node { int value; const char *name; struct Node *next; int (*step)(int); } Node;
Node *head;
int total(int n, Node nodes[static n]) { int s = 0; while (n--) s += nodes[n].value; return s; }
Node *last(int n, Node *nodes) { return nodes + n - 1; }
Node *theirs(void) { static Node two[] = {{10}, {20}}; return two; }
int stepped(Node *node) { return node->step(0); }
void all(Node **nodes) {}
