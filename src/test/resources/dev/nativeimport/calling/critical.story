# A critical call gets arrays uncopied, so even a write through a const pointer shows. It cannot call back.
java> int[] xs = {1}; Fast.scribble(xs);
java> xs ==> int[] {9}
java> Fast.scribble((int[]) null);
java> Fast.each(() -> 1) ==> throws BindingException: ...critical...
-- Fast.c --
// nativeimport: critical = ["*"]
void scribble(const int *xs) { if (xs) *(int *)xs = 9; }
int each(int (*f)(void)) { return f(); }
