# A callback that C keeps must be allocated in an arena. A call after its life is reported.
shares callbacks
java> Fast.keep(x -> x);
java> Fast.fire(1) ==> throws RuntimeException: ...Op.allocate(lambda, arena)...
java> Arena life = Arena.ofConfined(); Fast.keep(Fast.Op.allocate(x -> 10 / x, life));
java> Fast.fire(0) ==> throws ArithmeticException
java> Fast.fire(5) ==> 2
java> life.close();
java> Fast.fire(1) ==> throws RuntimeException: ...allocate...
