# A kept callback's exception goes to the call in which it was thrown, also if C++ then throws, and to no later one.
needs c++
java> Fast.keep(Fast.Op.allocate(x -> 10 / x, arena));
java> Fast.fire(0) ==> throws ArithmeticException
java> Fast.fire(5) ==> 2
java> Fast.fire(11) ==> throws NativeException: ...gave 0...
java> Fast.unrelated("abc") ==> 3L
-- Fast.cpp --
#include <cstring>
#include <stdexcept>
typedef int (*Op)(int);
static Op kept;
void keep(Op op) { kept = op; }
int fire(int x) { if (int result = kept(x)) return result; throw std::runtime_error("the callback gave 0"); }
long unrelated(const char *text) { return strlen(text); }
