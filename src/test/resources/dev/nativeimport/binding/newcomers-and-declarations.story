# A declared method keeps the function that it finds loosely, although a constant or an alias has its very name.
java> List.of(Fast.bufferSize(), Fast.fastAdd(1, 2), Fast.MAX(1, 2)) ==> [16384, 3, 2]
call Fast.bufferSize() ==> 16384
-- Fast.c --
// nativeimport: macros = ["int MAX(int a, int b)"]
static const int bufferSize = 16;
int buffer_size(void) { return bufferSize * 1024; }
int slow_add(int a, int b) { return -1; }
int fast_add(int a, int b) { return a + b; }
#define fastAdd slow_add
int max(int a, int b) { return -1; }
#define MAX(a, b) ((a) > (b) ? (a) : (b))
-- Fast.java --
class Fast {
  static native int bufferSize();
  static native int fastAdd(int a, int b);
  static native int MAX(int a, int b);
}
