# An object of any functional interface is a callable, for as long as Python keeps it, and on any thread.
needs cython
set optimize debug
shares zoo
java> interface Greeter { String greet(String name, int times); }
java> Zoo.apply_((IntBinaryOperator) (a, b) -> a + b, 1, 2) ==> 3L
java> Zoo.apply_((Greeter) String::repeat, "ab", 2) ==> "abab"
java> Zoo.apply_((Function<Zoo.Animal, Object>) Zoo.Animal::sound, new Zoo.Dog("rex")) ==> "woof"
java> Zoo.apply((Supplier<Object>) () -> new Zoo.Dog("rex")).toString() ==> "the animal rex"
java> Zoo.apply((Runnable) () -> {}) ==> null
java> var lazy = (PythonObject) Zoo.later((LongUnaryOperator) n -> 10 * n); System.gc();
java> StreamSupport.stream(lazy.spliterator(), false).toList() ==> [10L, 20L]
java> Zoo.elsewhere((Supplier<Object>) Zoo::endings) instanceof List<?> got && got.size() == 1 ==> true
java> Zoo.apply_(new java.beans.PropertyChangeListener() { public void propertyChange(java.beans.PropertyChangeEvent event) {} }, (Object) null) ==> null
java> Runnable listener = () -> {};
java> List.of(Zoo.same_ones(listener, listener), Zoo.same_ones(listener, (Runnable) () -> {})) ==> [[true, 1L, "<lambda>"], [false, 2L, "<lambda>"]]

# Its exception is one that Python can catch, and else reaches the Java caller as itself.
java> Runnable failing = () -> { throw new ArithmeticException("mine"); };
java> Zoo.apply(failing) ==> throws ArithmeticException: mine
java> Zoo.shielded(failing) ==> "java.lang.ArithmeticException: mine"
java> Zoo.apply_(failing, 1) ==> throws IllegalArgumentException: Runnable.run takes 0 arguments, and was called with 1
java> Zoo.apply_((IntUnaryOperator) n -> n, "one") ==> throws IllegalArgumentException: argument 1 of IntUnaryOperator.applyAsInt...
java> Zoo.echo(java.time.LocalDate.EPOCH) ==> throws IllegalArgumentException: parameter value of echo: a java.time.LocalDate cannot cross...

# Once Python has let go of it, so do we.
java> Object[] captured = {new Object()}; var watch = new java.lang.ref.WeakReference<>(captured[0]);
java> Zoo.apply((IntSupplier) captured[0]::hashCode); captured[0] = null;
java> for (int i = 0; i < 100 && watch.get() != null; i++) System.gc();
java> watch.get() ==> null
