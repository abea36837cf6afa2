# A class has its constructors, methods, fields, nested types and operators, and a struct its methods.
compiler g++ clang++
needs '@COMPILER@ -std=c++2a'
set optimize debug
shares shapes
java> var circle = new Shapes.Circle(2);
java> List.of(circle.area(), circle.half(), new Shapes.Circle().area()) ==> [12.0, 6.0, 3.0]
java> new Shapes.Circle(-1) ==> throws NativeException: std::invalid_argument: negative
java> List.of(circle.describe(), circle.describe("the "), circle.describe("", Shapes.Shape.Fill.Solid)) ==> ["a circle", "the circle", "solid circle"]
java> circle.paint(Shapes.Colour.Green) == circle ==> true
java> circle.colour().value() ==> 200
java> circle.centre(new Shapes.Point(3, 4)); circle.anchor().shift(1); circle.close_();
java> circle.centre().sum() + Shapes.Point.origin().sum() ==> 9
java> Shapes.Shape.made(8);
java> List.of(Shapes.Shape.VERSION(), Shapes.Shape.made(), Shapes.Shape.INSIDE()) ==> [3, 8, -1]
java> Shapes.Shape.class.getConstructors().length ==> 0
java> var label = new Shapes.Bag.Label(); label.text("x"); label.colour(Optional.of(Shapes.Colour.Red));
java> new Shapes.Bag.Label(label).text() + label.colour().get() ==> "xRed"

# A result has its most derived class, and an object the right address as each of its bases.
java> Stream.of("square", "ring").map(kind -> Shapes.make(kind).getClass().getSimpleName()).toList() ==> ["Square", "Ring"]
java> Shapes.make("none") ==> null
java> var square = (Shapes.Square) Shapes.make("square"); square.name("four");
java> List.of(square.area(), Shapes.area_of(square), square.shout(), Shapes.name_of(square.asNamed())) ==> [4.0, 4.0, "four!", "four"]
java> ((Shapes.Square) square.clone_()).name() ==> "four"
java> Shapes.Circle covariant = new Shapes.Ring(3).clone_();
java> covariant.area() ==> 27.0
java> Shapes.area_of(null) ==> throws NullPointerException: ...shape...

# Operators count only where a class declares them.
java> var word = new Shapes.Word("ab"); word.set(1, (byte) 'c');
java> List.of(word.get(1), word.apply(3), word.str()) ==> [(byte) 99, 6, "ac"]
java> new HashSet<>(List.of(word, new Shapes.Word("ac"), new Shapes.Word("zz"))).size() ==> 2
java> Stream.of(new Shapes.Word("b"), word).sorted().map(Shapes.Word::str).toList() ==> ["ac", "b"]
java> int letters = 0; for (byte letter : word) letters += letter;
java> letters ==> 196
java> new Shapes.Truthy().equals(new Shapes.Truthy()) || Comparable.class.isAssignableFrom(Shapes.Truthy.class) ==> false
java> List.of(word.pick(1), word.pick(1L), word.pick(1.0), word.pick(""), word.pick(word)) ==> [1, 2, 3, 4, 5]

java> var registry = new Shapes.Registry();
java> List.of(registry.kind(6), registry.kind_(Shapes.Registry.EMPTY()), registry.call((int x) -> {}), registry.call((long x) -> {})) ==> [1, 2, 4, 8]
java> registry.tail() + registry.tail("y".repeat(39)) ==> "xxy"
java> Shapes.Limits.new_().retries() + Shapes.Limits.MOST() ==> 12

# A base that occurs twice is told from its twin, and an overrider has its own defaults.
java> var both = new Shapes.Both(); both.asPoint().x(5);
java> List.of(both.id(), both.right().id(), both.step(), both.x(), Shapes.id_of(both.asRight())) ==> [1, 2, 20, 5, 2]

# A name for an instance of a template is a class.
java> var ints = new Shapes.Ints(); ints.push(5); var strings = new Shapes.Strings(); strings.push("s");
java> strings.pop() + ints.pop() ==> "s5"
java> ints.pop() ==> throws NativeException: std::out_of_range...
java> while (new Thread(() -> {}).threadId() < 5000) {}
java> CompletableFuture.supplyAsync(ints::pop, Thread::startVirtualThread).join() ==> throws CompletionException: ...std::out_of_range...

# A function that release 0.1.0 bound keeps its spelling, and gains the calls that leave out defaults.
java> List.of(Shapes.area_at(circle.segment()), Shapes.colour_number(200), Shapes.scaled(2), Shapes.scaled(2, 3)) ==> [12.0, 200, 20, 6]
java> Shapes.Circle.wrap(circle.segment()).equals(circle) ==> true
java> Shapes.Bag.total(new int[] {1, 2}, 3) ==> throws IndexOutOfBoundsException: parameter numbers of Bag.total...
left-out Shapes
stdout has '[geo::Shape::gone] it is deleted' '[geo::Shape::as] it is a template' '[Word::operator+] it is an operator'
stdout has '[Word::pick(' '[class detail::Hidden] its namespace is by custom for details'
stdout lacks '::area' 'Word::operator==' '~' 'Colour' 'Label'
