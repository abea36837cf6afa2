# What has no copy and no class is a PythonObject.
needs cython
set optimize debug
shares zoo
java> var numbers = (PythonObject) Zoo.numbers(1L << 60); var each = numbers.iterator();
java> List.of(each.next(), each.next(), numbers.call("__next__")) ==> [0L, 1L, 2L]
java> ((PythonObject) Zoo.numbers(0)).iterator().next() ==> throws NoSuchElementException
java> var bag = (PythonObject) Zoo.namespace(); bag.set("x", List.of(1));
java> bag.get("x") ==> [1L]
java> List.of(bag.call("twice", 4), bag.call("twice", 4, PythonObject.keyword("by", 3))) ==> [8L, 12L]
java> bag.get("missing") ==> throws NativeException: AttributeError...
java> bag.iterator() ==> throws NativeException: TypeError...
java> Zoo.echo(List.of(bag)).equals(List.of(bag)) ==> true
java> var table = PythonObject.of(new Zoo.Table()); table.setItem(new Object[] {1, 2}, null); table.setItem("k", 2);
java> Arrays.asList(table.item(new Object[] {1, 2}), table.item("k")) ==> [null, 2L]
java> ((PythonObject) Zoo.echo(Set.of(1))).call("__contains__", 1) ==> true
java> Zoo.ring().toString() ==> "[[...]]"
java> StreamSupport.stream(((PythonObject) Zoo.rings((BinaryOperator<Object>) (a, b) -> a + " " + b)).spliterator(), false).map(String::valueOf).toList() ==> ["[[...]]", "1 [[...]]"]
java> PythonObject.of("text") ==> throws IllegalArgumentException: a java.lang.String is no Python object

# Further arguments and named ones have an overload. It has a name of its own, so that calls and references keep their meaning.
java> Zoo.options(0, PythonObject.keyword("c", 3)) ==> [0L, 1L, {"c": 3L}]
java> Zoo.options_(0, 2, PythonObject.keyword("c", 3), PythonObject.keyword("d", 4)) ==> [0L, 2L, {"c": 3L, "d": 4L}]
java> Zoo.options(PythonObject.keyword("a", 3), 2) ==> throws NativeException: TypeError: positional argument follows keyword argument
java> Zoo.echo(List.of(PythonObject.keyword("a", 3))) ==> throws IllegalArgumentException: ...not a part of one
java> List.of(Zoo.mixed(1), Zoo.mixed_(1, 2)) ==> [[[], 1L], [[1L, 2L], null]]
java> new Zoo.Animal("cat").gather(1, 2, PythonObject.keyword("key", 3)) ==> [1L, [2L], 3L]
java> NativeImport.module(Zoo.class).call("mixed", 1, 2, 3) ==> [[1L, 2L, 3L], null]
