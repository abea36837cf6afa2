# What rustc would refuse to compile is an exception.
needs rustc
shares crate
java> var shelf = new Zoo.Shelf(); shelf.add(new Zoo.Tally("a")); shelf.add(new Zoo.Tally("b"));

# A & can only read, and lasts until its lender is changed.
java> var shared = shelf.get(0).get(); shelf.size();
java> shared.label() ==> "a"
java> shared.bump(1) ==> throws IllegalStateException: Tally came from a &...
java> Zoo.forever().finish() ==> throws IllegalStateException: Tally came from a &...
java> var unique = shelf.get_mut(0); unique.bump(1);
java> unique.count() ==> 1
java> shared.label() ==> throws IllegalStateException: ...has been changed since

# What came through a &mut lasts until its lender is used at all, and cannot be taken from it.
java> unique.finish() ==> throws IllegalStateException: ...Java does not own it
java> unique.during(shelf::size) ==> throws IllegalStateException: Shelf is in use...
java> shelf.size();
java> unique.count() ==> throws IllegalStateException: ...what lent it has been used since
java> var peeked = shelf.peek(); peeked.count(); shelf.size();
java> peeked.count() ==> throws IllegalStateException: ...used since
java> var both = shelf.all_mut(); Zoo.sort(both); both[1].bump(2);
java> Arrays.toString(both) ==> "[a=1, b=2]"
java> shelf.visit((_, _) -> shelf.size()) ==> throws IllegalStateException: Shelf is in use...
java> shelf.filter(item -> item.bump(1) != null);
java> shelf.add(new Zoo.Tally("c")) ==> throws IllegalStateException: Tally came from a &...

# A method that returns &Self gives a borrow like any other.
java> var tally = new Zoo.Tally("t"); tally.view().close();
java> tally.view().bump(1) ==> throws IllegalStateException: Tally came from a &...
java> Zoo.both(tally, tally) ==> throws IllegalStateException: ...can be given away only once

# A lambda on Rust's thread does not wait for the call that waits for it. One that Rust may keep does wait.
java> Function<Runnable, String> cause = work -> { try { work.run(); return "none"; } catch (NativeException e) { return "" + e.getCause(); } };
java> cause.apply(() -> tally.change(tally::count)) ==> "...Tally is in use by a call that is waiting for this lambda..."
java> cause.apply(() -> tally.look(() -> tally.bump(1))) ==> "...waiting for this lambda..."
java> cause.apply(() -> tally.during(() -> Zoo.aside(tally::count))) ==> "...waiting for this lambda..."
java> cause.apply(() -> tally.look(tally::count)) ==> "none"
java> var counted = new CompletableFuture<Integer>(); tally.later(() -> counted.complete(tally.count()));
java> counted.get(20, TimeUnit.SECONDS) ==> 0

# A walk along a list leaves no chain of borrows.
java> int links = 0; for (var at = Optional.of(new Zoo.Link(20_000)); at.isPresent(); at = at.get().next()) { links++; }
java> links ==> 20001

# A struct that is not Sync has one thread at a time, and a & to it stays where it is.
java> var lonely = new Zoo.Lonely(); IntStream.range(0, 500).parallel().forEach(_ -> lonely.tick(Thread::yield));
java> lonely.both(lonely) ==> 1000
java> Function<Runnable, String> elsewhere = work -> CompletableFuture.runAsync(work, task -> new Thread(task).start()).handle((_, e) -> "" + e).join();
java> var leaked = lonely.leaked();
java> elsewhere.apply(() -> leaked.both(leaked)) ==> "...Lonely is not Sync...only the thread that got it can use it..."

# One that is not Send is used, closed and collected on its own thread.
java> var local = new Zoo.Local();
java> elsewhere.apply(local::tick) ==> "...Local is not Send..."
java> elsewhere.apply(local::close) ==> "...only the thread that got it can close it..."
java> local.tick() ==> 0
java> CompletableFuture.runAsync(Zoo.Local::new, Thread::startVirtualThread).join() ==> throws CompletionException: ...Use a platform thread.
java> int made = 0; new Zoo.Local(); for (; Zoo.local_drops() == made && made < 600; made++) { System.gc(); Thread.sleep(10); new Zoo.Local().close(); }
java> Zoo.local_drops() - made ==> 1L
