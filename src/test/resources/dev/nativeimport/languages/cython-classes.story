# A class has its constructors, methods, properties and attributes, and Python's special methods.
needs cython
set optimize debug
shares zoo
java> var cat = new Zoo.Animal("cat");
java> new Zoo.Animal("hen", 2).legs() ==> 2
java> cat.speed(1.5) ==> 6.0
java> cat.name("tom"); cat.size(5); cat.weights(new double[] {1, 2}); cat.mate(new Zoo.Dog("rex"));
java> cat.name().length() ==> 3
java> cat.size() ==> 5L
java> cat.weights() ==> double[] {1.0, 2.0}
java> cat.mate().name() ==> "rex"
java> Zoo.Animal.KIND() ==> "animal"
java> ((Zoo.Animal) Zoo.Animal.named("elk")).name() ==> "elk"
java> cat.close_() ==> "native"
java> List.of(cat.__len__(), cat.__getitem__(3)) ==> [4L, 6L]
java> StreamSupport.stream(cat.spliterator(), false).toList() ==> [0L, 1L, 2L, 3L]
java> new HashSet<>(List.of(cat, new Zoo.Dog("tom"), new Zoo.Dog("rex"))).size() ==> 2
java> cat.toString() ==> "the animal tom"
java> methods(Zoo.Animal.class).stream().filter(name -> name.matches("secret|__init__|.*cython.*")).toList() ==> []
java> Stream.of(Zoo.Animal.class.getMethods()).filter(method -> method.getName().equals("legs")).count() ==> 1L
java> cat.size("big") ==> throws NativeException: TypeError...

# A class of Python's own has the attributes that its methods assign, and what its base would take.
java> var puppy = new Zoo.Puppy("pip"); puppy.toy("ball"); Zoo.Puppy.born(10); new Zoo.Puppy("pop");
java> List.of(puppy.age(), puppy.toy(), puppy.tricks(), Zoo.Puppy.born()) ==> [1L, "ball", 9L, 11L]
java> ((PythonObject) puppy.yap(1)).iterator().next() ==> "yip"
java> new Zoo.Puppy.Lead().length() ==> 2L
java> PythonObject.of(new Zoo.Oops("no", 2)).get("args") ==> ["no", 2L]
java> Zoo.Mode.FAST() instanceof Zoo.Mode ==> true

# A member is what it ends up as, however it is written.
java> var old = new Zoo.Old(); old.slot(1); old.spin();
java> List.of(Zoo.Old.add(1, 2), old.size(), old.__radd__(5), old.helped(5), old.once(), old.slot(), old.turn()) ==> [3L, 3L, 5L, 6L, 4L, 1L, 2L]
java> List.of(new Zoo.Keeper().hidden() instanceof PythonObject, new Zoo.Keeper().__bool__()) ==> [true, false]

# An address leads back to the object, if that is of the class.
java> Zoo.Animal.wrap(cat.segment()).name() ==> "tom"
java> Zoo.Animal.wrap(MemorySegment.NULL) ==> null
java> Zoo.Dog.wrap(cat.segment()) ==> throws NativeException: ...is a Zoo.Animal, and no Dog...
