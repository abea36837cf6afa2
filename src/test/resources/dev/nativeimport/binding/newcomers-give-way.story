# What the first release left out takes no name and no call from what it bound.
needs g++
java> Fast.sort_by.class.isInterface() && Fast.sort_by_.class.isRecord() ==> true
java> Fast.scale(1) + " " + Fast.scale_(1) ==> "2.0 3.0"
java> Fast.pointer(arena.allocate(8)) ==> 0
java> interface Loose { int maxSize(); }
java> NativeImport.module(Fast.class).as(Loose.class).maxSize() ==> 1
java> Fast.MAX_SIZE() + Fast.INNER() ==> 6
-- Fast.cpp --
struct sort_by { int key; };
void sort(int (*by)(int)) {}
double scale(double x) { return 2 * x; }
long double scale(long double x) { return 3 * x; }
struct String { int size; };
struct MemorySegment { int size; };
int pointer(void *p) { return 0; }
int max_size() { return 1; }
constexpr int MAX_SIZE = 2;
namespace deep { inline constexpr int HIDDEN = 3; }
const int INNER = 4;
