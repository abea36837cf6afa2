# Variable arguments take Ptrs and callbacks from allocate, and a callback that C hands back is the one that was passed.
java> var kept = Fast.sink.allocate((point, n) -> point.x() + n, arena);
java> Fast.set(1, kept, Fast.Point.allocate(arena).x(2)) ==> 4000000002L
java> Fast.saved() == kept && Fast.is_saved(kept) ==> true
java> Fast.sink plain = (_, n) -> n;
java> Fast.same(plain) == plain ==> true
java> Fast.with(plain, handed -> { Fast.saved(handed); return handed == plain && Fast.is_current(handed); }) ==> true
java> Fast.set(1, plain, null) ==> throws IllegalArgumentException: ...a callback from allocate or null, not a plain lambda
java> Fast.twice(0, NativeImport.allocate(java.util.function.IntUnaryOperator.class, n -> n + 3, arena)) ==> 6
java> Fast.twice(0, NativeImport.allocate(java.util.function.IntUnaryOperator.class, n -> 1 / n, arena)) ==> throws ArithmeticException
java> Fast.set(1, Fast.own(), null) ==> 7L
java> Fast.Point.Ptr[] two = {Fast.Point.allocate(arena).x(1), Fast.Point.allocate(arena).x(2)}; var second = two[1];
java> Fast.swap(two);
java> two[0] == second && two[1].x() == 1 ==> true
-- Fast.c --
// nativeimport: typed = true
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
typedef struct { int x; } Point;
typedef int64_t (*sink)(Point *point, uint32_t n);
sink saved;
int64_t set(int option, ...) {
    va_list list;
    va_start(list, option);
    saved = va_arg(list, sink);
    Point *point = va_arg(list, Point *);
    va_end(list);
    return saved(point, 4000000000u);
}
int twice(int n, ...) {
    va_list list;
    va_start(list, n);
    int (*f)(int) = va_arg(list, int (*)(int));
    va_end(list);
    return f(f(n));
}
bool is_saved(int64_t (*other)(Point *p, unsigned count)) { return other == saved; }
sink same(sink f) { return f; }
static int64_t seven(Point *point, uint32_t n) { return 7; }
sink own(void) { return seven; }
void swap(Point **two) { Point *first = two[0]; two[0] = two[1]; two[1] = first; }
static sink current;
bool with(sink f, bool (*visit)(sink)) { current = f; return visit(f) && saved == f; }
bool is_current(sink f) { return f == current; }
