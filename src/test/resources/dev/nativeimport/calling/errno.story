# Each virtual thread has its own errno, which is cleared before a call.
shares callbacks
java> List<Callable<Boolean>> tasks = IntStream.range(1, 100).<Callable<Boolean>>mapToObj(own -> () -> {
    Fast.fail_with(own);
    Thread.sleep(1);
    return NativeImport.errno() == own && Fast.fail_with(0) == 0 && NativeImport.errno() == 0;
  }).toList();
java> Executors.newVirtualThreadPerTaskExecutor().invokeAll(tasks).stream().filter(Future::resultNow).count() ==> 99L
