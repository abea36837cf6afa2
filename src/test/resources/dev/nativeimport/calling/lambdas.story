# A lambda stands for a function pointer: as an argument or in a struct, nested, and on a thread that C started.
shares callbacks
java> Fast.apply(x -> Fast.apply(y -> x * y, 3), 2) ==> 6
java> Fast.Op twice = x -> 2 * x;

# C adds the results for 1 and 2.
java> Fast.spelled(twice) ==> 6

# C gives the first lambda P(1, 2) and the second's result, and returns the y that comes back.
java> Fast.mapped((p, s) -> new Fast.P(0, p.x() + p.y() + s.length()), () -> "four") ==> 7.0

java> Fast.through(new Fast.ops(twice, 4)) ==> 8

# The thread passes 20.
java> Fast.on_thread(twice) ==> 40

java> NativeImport.module(Fast.class).call("apply", (IntUnaryOperator) x -> x + 1, 1) ==> 2
