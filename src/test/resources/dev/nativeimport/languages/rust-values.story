# Enums, options, results, collections, records and closures cross in both directions.
compiler rustc /usr/bin/rustc
shares crate
java> List.of(Zoo.Mood_better(Zoo.Mood.Low), Zoo.Mood.Low.value(), Zoo.Mood.of(16)).toString() ==> "[Fine, -3, High]"
java> new TreeMap<>(Zoo.moods(new Zoo.Mood[] {Zoo.Mood.High, Zoo.Mood.Low, Zoo.Mood.High})).toString() ==> "{Low=1, High=2}"
java> Zoo.half(Optional.of(4_000_000_000L)) + " " + Zoo.half(Optional.of(3L)) ==> "Optional[2000000000] Optional.empty"
java> List.of(Zoo.words("a é b", new String[] {"b"}, Optional.of(""))) ==> ["a", "é", ""]
java> Zoo.sums(Map.of("k", new short[] {1, 2})).get("k") ==> short[] {3}
java> Zoo.dot(new float[] {1, 2}, new float[] {3, 4}) ==> 11.0f
java> Zoo.dot(new float[] {1}, new float[] {3, 4}) ==> throws NativeException: an array has the length 1, and must have the length 2

# An Err has its Display, or else its Debug, or else the name of its type.
java> Zoo.parse("-7") ==> -7L
java> Zoo.parse("x") ==> throws NativeException: invalid digit found in string
java> Zoo.check(Zoo.Mood.Fine);
java> Zoo.check(Zoo.Mood.Low) ==> throws NativeException: Low
java> Zoo.refuse() ==> throws NativeException: an error of the type Value

# Objects in arrays stay Java's.
java> Zoo.Tally[] all = {new Zoo.Tally("b").bump(1), new Zoo.Tally("a").bump(10)}; Zoo.sort(all);
java> Arrays.toString(all) ==> "[a=10, b=1]"
java> Zoo.total(new Zoo.Tally[] {all[0]}, new Zoo.Tally[] {all[1], all[1]}, Optional.of(all[1])) ==> 13
java> Zoo.sort(new Zoo.Tally[] {all[0], all[0]}) ==> throws IllegalStateException: ...in use...

# What is in a box never goes through the stack.
java> var cells = new byte[16_000_000]; cells[9] = 7; var table = new Zoo.Table(cells);
java> table.same(cells) + " " + table.cells()[9] ==> "true 7"
java> new Zoo.Table(cells).close();
java> Zoo.reboxed(Zoo.token(), new Zoo.Metres(3), new Zoo.Point(1, 2)) ==> Point[x=1, y=3.0]

# A #[repr(C)] struct is a record, and its Ptr has the methods that change it.
java> Zoo.origin().sum() + Zoo.Point.new_(2).sum() ==> 3.0
java> Zoo.mirrored(new Zoo.Point[] {new Zoo.Point(1, 2)})[0] ==> Point[x=-1, y=2.0]
java> var point = Zoo.Point.allocate(arena); point.shift(4);
java> point.x() ==> 4
java> Zoo.is_left(new Zoo.Step(0, true)) ==> true
java> Zoo.is_left(new Zoo.Step(2, true)) ==> throws NativeException: a number is no variant of Side...

# A lambda's exception unwinds through Rust, and arrives as itself.
java> var seen = new AtomicBoolean();
java> Zoo.apply("t", (text, n) -> text + n, Optional.of(seen::set)) + seen ==> "t200true"
java> Zoo.apply("t", (text, _) -> "" + Integer.parseInt(text), Optional.empty()) ==> throws NumberFormatException
java> Zoo.pipe(new Zoo.pipe_steps[] {n -> n + 2, n -> n * 5}) ==> 15
java> Zoo.elsewhere(() -> new Zoo.Tally("far").bump(7)) ==> 7

# It does so on Rust's own threads too. Where Rust drops it and panics, it is the cause.
java> Zoo.resumed(() -> Integer.parseInt("x")) ==> throws NumberFormatException
java> Throwable cause = null; try { Zoo.aside(() -> Integer.parseInt("x")); } catch (NativeException e) { cause = e.getCause(); }
java> cause instanceof NumberFormatException ==> true

# One that is thrown while Rust unwinds is reported, and so is one that ends only a thread of Rust's.
java> var reported = new ArrayList<String>(); Thread.currentThread().setUncaughtExceptionHandler((_, e) -> reported.add(e.getMessage()));
java> Zoo.job(n -> { throw new IllegalStateException("at " + n); }) ==> throws IllegalStateException: at 0
java> Zoo.elsewhere(() -> { throw new IllegalStateException("handled"); }) ==> -1
java> Thread.currentThread().setUncaughtExceptionHandler(null);
java> reported ==> ["at 100", "handled"]

# Rust may keep one, and what it lends to one ends with that call.
java> var shelf = new Zoo.Shelf(); var lent = new ArrayList<Zoo.Tally>(); shelf.filter(item -> lent.add(item) && item.count() > 5);
java> System.gc();
java> List.of(shelf.add(all[0]), shelf.add(all[1])) ==> [true, false]
java> lent.getFirst().count() ==> throws IllegalStateException
java> shelf.visit((_, item) -> item.bump(1));
java> shelf.by_name() + " " + shelf.empty()[0] ==> "{a=a=11} a=11"
