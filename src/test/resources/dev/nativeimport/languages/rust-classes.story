# A struct is a class, with its methods, its fields and what its traits offer.
compiler rustc /usr/bin/rustc
shares crate
java> var tally = new Zoo.Tally("a");
java> tally.bump(2).bump(3) == tally ==> true
java> List.of(tally.count(), tally.label(), tally.close_(), Zoo.Tally.LIMIT()) ==> [5, "a", true, 200]
java> new Zoo.Tally("") ==> throws NativeException: no name
java> tally.bump(0) ==> throws NativeException: backwards (panic at ...Zoo.rs:...)
java> tally.name("é");
java> tally + " " + tally.name() ==> "é=5 é"
java> var twin = tally.clone_();
java> List.of(twin.equals(tally), twin.hashCode() == tally.hashCode()) ==> [true, true]
java> List.of(twin.bump(1).equals(tally), twin.compareTo(tally), tally.compareTo(twin)) ==> [false, 1, -1]

# What is passed by value is consumed, unless it is Copy.
java> tally.absorb(twin);
java> tally.count() ==> 11
java> twin.count() ==> throws IllegalStateException: ...a call has consumed it
java> tally.absorb(null) ==> throws NullPointerException
java> tally.absorb(tally) ==> throws IllegalStateException: ...in use...
java> tally.finish() ==> 11
java> var length = new Zoo.Metres(2);
java> Zoo.twice(length) + " " + Zoo.sum(new Zoo.Metres[] {length, length}) ==> "Metres(4.0) 4.0"

# PartialEq without Eq is not Java's equals.
java> length.equals(length.clone_()) ==> false

# A field that is an object is the very one inside its owner.
java> var pair = new Zoo.Pair(new Zoo.Tally("l"), new Zoo.Tally("r"), Optional.of(Zoo.Mood.Low));
java> var left = pair.left(); left.bump(1); pair.right().bump(2); pair.mood(Optional.empty());
java> left + " " + pair.right() + " " + pair.mood() ==> "l=1 r=2 Optional.empty"
java> pair.close();
java> left.count() ==> throws IllegalStateException: ...borrowed from a Pair, and it is closed

# The methods of the crate's own traits, an instance of a generic struct, and a re-export.
java> new Zoo.Shelf().is_empty() ==> true
java> var words = new Zoo.Words(); words.push("w");
java> words.next() + " " + words.next() ==> "Optional[w] Optional.empty"
java> new Zoo.Token().equals(new Zoo.Token()) ==> false

# An impl counts under any name of its type, or for any type. The second method of one name has its trait in it.
java> List.of(new Zoo.Token().aliased(), new Zoo.Token().renamed(), length.twins()) ==> [1, 2, 2]
java> new Zoo.Shelf().size() + " " + new Zoo.Shelf().Weighed_size() ==> "0 70"
java> Arrays.toString(Zoo.Early.values()) + Arrays.toString(Zoo.Late.values()) + Zoo.Early_early(Zoo.Early.X) ==> "[X, Y][Y, X, Z]true"

# Only an address that an open object gave can be wrapped.
java> var held = new Zoo.Tally("h"); var address = held.segment();
java> Zoo.Tally.wrap(address) == held ==> true
java> Zoo.Shelf.wrap(address) ==> throws IllegalArgumentException: ...not the segment() of an open Shelf...
java> held.close();
java> Zoo.Tally.wrap(address) ==> throws IllegalArgumentException

left-out Zoo
> [Measured] Java gets no interface for a trait
> [Measured::is_empty] it belongs to a trait...
> [Measured::size] it belongs to a trait...
> [Sealed::length] crate::Sealed is a record that only #[no_mangle] functions can pass, since Java could break it...
> [Spot] it is a re-export...
> [Stack] it is generic...
> [Tally::each] it is generic...
> [Tally::keep] Java lends its arguments only for the call...
> [Tally::longer] ...a result can borrow only from a first argument that is an object
> [Tally::wide] u128 is no type that Java has
> [Twinned] Java gets no interface for a trait
> [Twinned::twins] it belongs to a trait...
> [Value] an enum is bound only if it has variants, and they have no fields
> [Value::Nothing] it belongs to a type that is no class...
> [Value::Number] it belongs to a type that is no class...
> [View] it has a lifetime...
> [Weighed] Java gets no interface for a trait
> [Weighed::size] it belongs to a trait...
> [Words::sum] its impl is for other instances of Stack
> [cast] Java lends its arguments only for the call...
> [grow] &mut Vec<String> would be a copy, and changes to it would be lost
> [hidden::Lost] no path from the crate's root is known for it...
> [impl Neg for Tally] of the traits that are generic or of other crates...
> [inner::Spot] it is #[repr(C)] and in a private module...
> [remember] Java lends its arguments only for the call...
