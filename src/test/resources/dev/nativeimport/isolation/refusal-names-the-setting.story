# A function whose types are right, and cannot cross to a child, says that isolate is the cause.
set isolate true
java> Fast.apply(x -> x, 1) ==> throws BindingException: Fast.apply cannot be called unless isolate is off...
-- Fast.c --
int apply(int (*op)(int), int x) { return op(x); }
