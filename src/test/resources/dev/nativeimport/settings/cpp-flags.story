# A C++ module is the same under the flags of ordinary builds.
# Without exceptions, Apple's library may abort where GNU's still throws.
case NEED=c++   CC=gcc   CXX=g++     FLAGS='-fno-exceptions -fno-rtti'
case NEED=linux CC=clang CXX=clang++ FLAGS='-fno-exceptions -std=c++11'
case NEED=c++   CC=gcc   CXX=g++     FLAGS='-Wall -Wextra -Wold-style-cast -Wuseless-cast -Werror'
case NEED=c++   CC=clang CXX=clang++ FLAGS='-Wall -Wold-style-cast'
case NEED=c++   CC=gcc   CXX=g++     FLAGS='-std=c++98'
needs @NEED@ @CXX@
compiler @CC@
set compile_args '@FLAGS@'
java> int[] length = {0};
java> Fast.origin("abc", length) ==> point[x=1, y=2]
java> length ==> int[] {3}
java> Fast.tail("abc") ==> "c"
java> Fast.CAST() ==> 2
java> Fast.origin("", (int[]) null) ==> throws RuntimeException: ...reference...
java> Fast.tail("") ==> throws NativeException: ...out_of_range...
-- Fast.cpp --
#include <string>
#define CAST ((int)2.5)
struct point { int x, y; };
point origin(const std::string &text, int &length) { length = static_cast<int>(text.size()); point p = {1, 2}; return p; }
std::string tail(std::string text) { return text.substr(2); }
