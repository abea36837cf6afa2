# A class whose library is not linked gets a warning, and javac's errors get the reasons.
needs c++
$ nativeimport run --set optimize=debug Main.java
exits 1
stderr has 'Shop links no library' 'export names far::till, and Shop includes no header that declares it'
stderr has 'far::Till::Till(int) is left out: no linked library' 'far::Till::ring is left out: no linked library'
-- Shop.cpp --
// nativeimport: export = ["far::Till", "far::till"]
namespace far {
class Till {
  int sum;
public:
  Till(int start);
  void ring();
};
}
-- Main.java --
void main() { var till = new Shop.Till(1); }
void ring(Shop.Till till) { till.ring(); }
