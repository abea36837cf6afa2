# Java ends what it owns once, and what is borrowed, kept, moved or shared lasts as long as it must.
compiler g++ clang++
needs '@COMPILER@ -std=c++2a'
set optimize debug
shares shapes
java> IntPredicate comesTo = count -> {
    for (int i = 0; i < 600 && Shapes.alive() > count; i++) { System.gc(); java.util.concurrent.locks.LockSupport.parkNanos(20_000_000); }
    return Shapes.alive() == count; };
java> Shapes.unit().close(); int before = Shapes.alive();
java> Shapes.unit().area() ==> 3.0
java> var made = Shapes.make_circle(); var copy = made.clone_();
java> Shapes.alive() - before ==> 2
java> made.close(); made.close(); copy.close(); new Shapes.Word("dropped");
java> comesTo.test(before) ==> true
java> made.area() ==> throws IllegalStateException: Circle cannot be used: it is closed

java> var scene = new Shapes.Scene(); var given = new Shapes.Square(); scene.adopt(given);
java> given.area() ==> throws IllegalStateException: ...a call has consumed it
java> var borrowed = scene.get(0);
java> scene.adopt(borrowed) ==> throws IllegalStateException: ...Java does not own it
java> scene.watch(new Shapes.Circle(2)); new Shapes.Word("dropped");
java> comesTo.test(before + 2) && scene.watched_area() == 12 ==> true
java> var shared = new Shapes.Square(); scene.share(shared);
java> scene.adopt(shared) ==> throws IllegalStateException: ...it is shared
java> shared.close(); var again = scene.first_shared();
java> List<Shapes.Shape> seen = new ArrayList<>(); scene.forEach(seen::add); scene.each(shape -> { shape.paint(Shapes.Colour.Green); seen.add(shape); });
java> seen.getFirst().colour().name() ==> "Green"
java> seen.getLast().area() ==> throws IllegalStateException: ...closed
java> scene.close();
java> borrowed.area() ==> throws IllegalStateException: Square cannot be used: it is borrowed from a Scene, and it is closed
java> comesTo.test(before + 1) && again instanceof Shapes.Square && again.area() == 4 ==> true
java> again.close();
java> Shapes.alive() - before ==> 0

# A view ends with what it looks at, and an object that points to its text has a copy of that.
java> var bag = new Shapes.Bag(); var first = bag.cursor(); var cursor = first.again(); first.close();
java> cursor.first() ==> 4
java> bag.close();
java> cursor.first() ==> throws IllegalStateException: ...borrowed from a Bag...
java> var scanner = new Shapes.Scanner("abc"); new Shapes.Word("").pick("xyz");
java> scanner.take() + scanner.take() ==> 195
java> var spot = new Shapes.Spot(new Shapes.Point(1, 2)); new Shapes.Spot(new Shapes.Point(7, 8));
java> spot.x() + new Shapes.Shared().uses() ==> 3L

# A result keeps what it may be part of.
java> var longer = new Shapes.Registry().longer(new Shapes.Word("a"), new Shapes.Word("bb")); var anchor = new Shapes.Circle().anchor(); new Shapes.Word("dropped");
java> comesTo.test(before + 3) ==> true
java> longer.str() + anchor.y() ==> "bb2"
java> longer.close(); anchor = null; var circle = new Shapes.Circle(); var gone = circle.anchor(); circle.close();
java> gone.x() ==> throws IllegalStateException
java> Shapes.Word[] opened = {null}; Shapes.Registry.open(opened); opened[0].close();
java> var twin = new Shapes.Twin(); twin.get().close(); new Shapes.Twin_().get().close();
java> comesTo.test(before + 1) && twin.get().str().equals("one") ==> true
java> twin.close(); Shapes.Registry.one().add(new Shapes.Word("for good")); new Shapes.Word("dropped");
java> comesTo.test(before + 1) ==> true
