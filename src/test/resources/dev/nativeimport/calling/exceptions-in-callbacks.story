# What a lambda throws reaches the Java caller as the same object, and C's further calls do not reach the lambda.
shares callbacks
java> var boom = new IllegalStateException("boom"); var calls = new AtomicInteger();
java> catchThrowable(() -> Fast.spelled(x -> { calls.incrementAndGet(); throw boom; })) == boom ==> true
java> calls.get() ==> 1
java> catchThrowable(() -> Fast.on_thread(x -> { throw boom; })) == boom ==> true
java> catchThrowable(() -> Fast.apply(x -> Fast.apply(y -> { throw boom; }, x), 1)) == boom ==> true
