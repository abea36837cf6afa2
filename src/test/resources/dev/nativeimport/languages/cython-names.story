# Variables, enums and the cpdef functions of an extern block are bound.
needs cython
set optimize debug
shares zoo
java> Zoo.LIMIT(5);
java> List.of(Zoo.LIMIT(), Zoo.limit(), NativeImport.module(Zoo.class).call("LIMIT")) ==> [5L, 5L, 5L]
java> ((PythonObject) Zoo.square()).invoke(4) ==> 16L
java> Zoo.sep() ==> "/"
java> methods(Zoo.class).stream().filter(Set.of("curdir", "_private", "sys", "math", "passing")::contains).toList() ==> []
java> Zoo.hypot(3, 4) ==> 5.0

# A function passes an enum as a number, and takes the Java enum too. A class's member gives that.
java> List.of(Zoo.BLUE(), Zoo.LOOSE(), Zoo.same(Zoo.RED()), Zoo.same_(Zoo.Colour.BLUE), Zoo.Colour.GREEN.value()) ==> [-4, 7, 1, -4, 2]
java> Zoo.echo(Zoo.Colour.GREEN) ==> 2L
java> Zoo.Colour.of(-4) == Zoo.Colour.BLUE ==> true
java> var cat = new Zoo.Animal("cat"); cat.colour(Zoo.Colour.GREEN);
java> cat.colour() == Zoo.Colour.GREEN ==> true
java> cat.paint(3);
java> cat.colour() ==> throws IllegalArgumentException: Colour has no constant with the value 3...
