# Calls leak neither Python's objects nor references to them, even when they fail.
needs cython
set optimize debug
shares cython
java> IntConsumer round = i -> {
    demo.Fast.echo(Map.of("key" + i, List.of(i * 1000L, 0.5)));
    demo.Fast.twice(new double[] {400, 1}, new byte[] {1});
    demo.Fast.named(demo.Fast.kept(), i);
    catchThrowable(() -> demo.Fast.outer(0));
  };
java> round.accept(0); List<?> before = (List<?>) demo.Fast.blocks();
java> IntStream.range(0, 5000).forEach(round); List<?> after = (List<?>) demo.Fast.blocks();
java> long blocksGained = (Long) after.get(0) - (Long) before.get(0), referencesGained = (Long) after.get(1) - (Long) before.get(1);
java> blocksGained < 1000 ==> true
java> referencesGained ==> 0L
