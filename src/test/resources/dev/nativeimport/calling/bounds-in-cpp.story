# In C++ a bound is its own overload's, in its own namespace. Under checked, a plain array has one too.
compiler g++ clang++
needs '@COMPILER@ -std=c++2a'
java> int[] one = {5}; double[] half = {0.5};
java> Fast.head(one, 2) ==> throws IndexOutOfBoundsException: parameter xs of head: the array has 1 element, and needs 2 (n)
java> Fast.head(half, 2) ==> 0.5
java> Fast.head(new long[1], 2) ==> throws IndexOutOfBoundsException
java> Fast.pair(one) ==> throws IndexOutOfBoundsException
java> Fast.pair(new int[] {1, 2}) ==> 3
java> Fast.pair((int[]) null) ==> 0
java> Fast.label("ab", new byte[2], 3) ==> throws IndexOutOfBoundsException: parameter to of label...
java> Fast.label("ab", new byte[3], 3) ==> 2L
java> Fast.plain((int[]) null) ==> throws NullPointerException
java> Fast.plain((double[]) null) ==> true
java> Fast.outer((int[]) null) ==> true
java> Fast.inner((int[]) null) ==> throws NullPointerException
-- Fast.cpp --
// nativeimport: export = ["geo"]
// nativeimport: checked = true
// nativeimport: compile_args = ["-w"]
#include <cstddef>
#include <string_view>
[[gnu::access(read_only, 1, 2)]] int head(const int *xs, std::size_t n) { return xs[0]; }
double head(const double *xs, std::size_t n) { return xs[0]; }
long head(long const *, std::size_t = 1) noexcept __attribute__((access(read_only, 1, 2)));
long head(const long *const xs, std::size_t n) noexcept { return xs[0]; }
typedef const int number;
int pair(number xs[2]) { return xs ? xs[0] + xs[1] : 0; }
[[using gnu: access(write_only, 2, 3)]] long label(std::string_view text, char *to, long size) { return text.size(); }
extern "C" [[gnu::nonnull]] bool plain(int *p) { return true; }
bool plain(double *p) { return !p; }
namespace other { [[gnu::nonnull]] bool outer(int *p); }
struct Box { [[gnu::nonnull]] static bool outer(int *p); };
bool outer(int *p) { return !p; }
namespace geo { bool inner(int *p); }
[[gnu::nonnull]] bool geo::inner(int *p) { return true; }
