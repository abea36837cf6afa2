# A member that does not compile or link is left out, its class stays, and an edit that mends it brings it back.
compiler g++ clang++
set optimize debug
java> var box = new Parts.Box(); box.put(Parts.Tag.make());
java> methods(Parts.Box.class).stream().filter(name -> name.matches("put|twice")).toList() ==> ["put"]
left-out Parts
stdout has '[Box::twice] it needs a shim, which does not compile' '[Tag::missing] no linked library defines it'
stdout has '[Sealed::Sealed] Java would own a Sealed, and has no way to end one'
edit Parts.cpp 'return 1;' 'return 2;'
left-out Parts
stdout has '[Box::twice] it needs a shim, which does not compile'
edit Parts.cpp 'item * 2' 'item'
restart
java> new Parts.Box().twice().number() + Parts.Sealed.one().value() ==> 6
-- Parts.cpp --
class Tag {
  int n = 4;
public:
  static Tag make() { return Tag(); }
  int number() const { return n; }
  void missing();
};
class Sealed {
  ~Sealed() {}
public:
  Sealed() {}
  static Sealed &one() { return *new Sealed; }
  int value() { return 1; }
};
template <class T> class Holder {
  T item;
public:
  void put(const T &value) { item = value; }
  T twice() const { return item * 2; }
};
using Box = Holder<Tag>;
