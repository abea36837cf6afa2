# A first build guesses the shims of common C++ signatures, and so links once. A wrong guess changes no result.
compiler gcc clang
needs g++ clang++ two-cores
set verbose true
java> Common.twice("ab") ==> "abab"
stderr once ' -shared '
java> Common.total(new double[] {1, 2}, 3) + Common.first(new int[] {4}, 1, true) ==> 10.0
restart
java> Misleading.half(3) ==> 1.5
stderr has ' -shared '
-- Common.cpp --
#include <cstdint>
#include <string>
#include <vector>
using namespace std;
static string joined(string a, string b) { return a + b; }
std::string twice(const std::string &s) { return joined(s, s); }
double total(const vector<double> &values, unsigned long more) { return values.at(0) + values.at(1) + more; }
extern "C" int64_t first(const int values[], size_t, bool really) { return really ? values[0] : 0; }
void nothing(void) {}
-- Misleading.cpp --
typedef double string;
string half(string x) { if (x < 0) throw 1; return x / 2; }
