# Optionals, containers, wide strings and functions cross as Java's own.
compiler g++ clang++
needs '@COMPILER@ -std=c++2a'
set optimize debug
shares shapes
java> List.of(Shapes.parse("12"), Shapes.parse("")).toString() ==> "[Optional[12], Optional.empty]"
java> Shapes.or_half(Optional.empty()) + Shapes.or_half(Optional.of(2.0)) ==> 2.5
java> Shapes.or_half(null) ==> throws NullPointerException: parameter value of or_half: null cannot stand for std::optional<double>
java> Shapes.sorted(new String[] {"é", "", "12345678"}) ==> String[] {, 12345678, é}
java> Shapes.sorted(new String[] {null}) ==> throws NullPointerException: ...words...
java> Shapes.mirrored(new Shapes.Point[] {new Shapes.Point(1, 2)})[0].x() ==> 2
java> Stream.of(Shapes.twice(new Shapes.Word[] {new Shapes.Word("w")})).map(Shapes.Word::str).toList() ==> ["w", "w"]
java> Shapes.places(Map.of(-1, "a")).get("a") ==> int[] {-1}
java> Arrays.toString(Shapes.repeat(Shapes.Colour.Green, Optional.of(2))) ==> "[Green, Green]"
java> Shapes.repeat(Shapes.Colour.Red, Optional.of(300)) ==> throws IllegalArgumentException: ...300 does not fit in 8 bits
java> Shapes.wide("é😀", "é😀") ==> "é😀23"
java> Shapes.reversed(new Shapes.Bag().raw()) ==> byte[] {97, 0, -1}
java> String[] head = {">"}; String[][] rest = {null}; Shapes.split(new Shapes.Word("abc"), head, rest); Shapes.split(new Shapes.Word("de"), null, rest);
java> List.of(head, rest[0]) ==> [String[] {>a}, String[] {bc, e}]
java> Shapes.split(new Shapes.Word("a"), new String[0], rest) ==> throws IllegalArgumentException: ...an empty array...

java> Shapes.apply((text, point, flag) -> text + point.y() + flag.get()) ==> "text2true"
java> Shapes.apply((_, _, _) -> { throw new ArithmeticException("mine"); }) ==> throws ArithmeticException: mine
java> Shapes.apply((_, _, _) -> null) ==> throws NullPointerException: the result of parameter function of apply...
java> Shapes.swallowed(() -> { throw new Error(); }) ==> "a Java lambda has thrown"
java> int[] runs = {0}; Shapes.elsewhere(() -> runs[0]++);
java> var bag = new Shapes.Bag(); bag.keep(x -> x + runs[0]); System.gc();
java> bag.run(4) ==> 5

java> var module = NativeImport.module(Shapes.class);
java> module.call("sorted", List.of("b", "a")) ==> String[] {a, b}
java> module.call("area_of", module.call("make", "square")) ==> 4.0

# Under isolate the objects live in the child, and only lambdas and pointers stay behind.
set isolate true
java> var scene = new Shapes.Scene(); scene.adopt(Shapes.make("square")); scene.share(new Shapes.Ring(2));
java> scene.get(0).describe() + scene.first_shared().area() + Shapes.parse("1") ==> "a square12.0Optional[1]"
java> scene.each(_ -> {}) ==> throws BindingException: Shapes.Scene.each cannot be called...isolate...
