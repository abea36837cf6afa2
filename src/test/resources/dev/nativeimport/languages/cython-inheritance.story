# The first base is the superclass, calls are virtual, and a result has its most derived bound class.
needs cython
set optimize debug
shares zoo
java> Zoo.Animal dog = (Zoo.Animal) Zoo.Animal.adopt("rex");
java> dog.getClass().getSimpleName() + " " + dog.sound() ==> "Dog woof"
java> Zoo.trained().getClass().getSimpleName() ==> "Dog"
java> NativeImport.module(Zoo.class).call("trained") instanceof Zoo.Dog ==> true
java> new Zoo.Keeper().tamed().name() ==> "tam"

# A class method gets the class through which it is called.
java> Zoo.Dog.named("rex") instanceof Zoo.Dog ==> true

# What a private base or a second one has is on the class itself.
java> Zoo.Dog stray = new Zoo.Stray("sam");
java> ((Zoo.Stray) stray).sit() ==> true
java> var puppy = new Zoo.Puppy("pip");
java> List.of(puppy.greet(), puppy.speed(1), puppy.sit(), Zoo.Puppy.sound()) ==> ["hello from pip", 4.0, true, "static"]
java> Zoo.Dog view = puppy.asDog(); dog.mate(view);
java> dog.mate().name() ==> "pip"
java> puppy.close();
java> view.name() ==> throws IllegalStateException: Dog cannot be used: it is borrowed from a Puppy, and it is closed

# A dict is a Map where it was one before, and the object itself from a method.
java> Zoo.table() ==> {"a": 1L}
java> new Zoo.Table().itself() instanceof Zoo.Table ==> true
