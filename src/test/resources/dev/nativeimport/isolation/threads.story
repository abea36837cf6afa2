# A call that waits in the child does not hold up the calls of another thread.
shares child
java> ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor();
java> Future<Integer> waiter = threads.submit(Fast::wait_for_release);
java> threads.submit(() -> { while (Fast.waiting() == 0) Thread.yield(); Fast.released(5); }).get(1, TimeUnit.MINUTES);
java> waiter.get(1, TimeUnit.MINUTES) ==> 5
