# An object ends once: at close, when the calls in it have returned, or when it is collected.
needs cython
set optimize debug
shares zoo
java> LongSupplier ended = () -> (Long) Zoo.endings(); long before = ended.getAsLong();
java> var mortal = new Zoo.Mortal();
java> (Long) mortal.during((Runnable) mortal::close) - before ==> 0L
java> mortal.close();
java> ended.getAsLong() - before ==> 1L
java> mortal.during(null) ==> throws IllegalStateException: Mortal cannot be used: it is closed
java> Zoo.echo(List.of(mortal)) ==> throws IllegalStateException
java> mortal.segment() ==> throws IllegalStateException

# Threads make, use, close and drop them while the collector runs.
java> try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
    IntStream.range(0, 2000).mapToObj(i -> threads.submit(() -> {
      var each = new Zoo.Mortal();
      each.during((Runnable) () -> { if (i % 500 == 0) System.gc(); });
      if (i % 2 == 1) each.close();
    })).toList().forEach(task -> assertThatCode(task::get).doesNotThrowAnyException());
  }
java> for (int i = 0; i < 600 && ended.getAsLong() - before < 2001; i++) { System.gc(); Thread.sleep(50); }
java> ended.getAsLong() - before ==> 2001L

# No way of passing an object leaves a reference behind.
java> var cat = new Zoo.Animal("cat"); Object references = Zoo.count(cat);
java> ((AutoCloseable) Zoo.echo(cat)).close(); PythonObject.of(cat).close(); cat.equals(new Zoo.Dog("rex")); cat.forEach(_ -> {});
java> catchThrowable(() -> Zoo.echo(List.of(cat, new Object()))); catchThrowable(() -> Zoo.options(PythonObject.keyword("a", cat), cat));
java> Zoo.count(cat).equals(references) ==> true
