// nativeimport: export = ["geo"]
// nativeimport: sources = ["helper.c"]
// nativeimport: optimize = "debug"
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>
#define LIMIT 3
enum class Color { Red = 2 };
class Secret { int x = 0; public: int get(); };
int Secret::get() { return x; }
extern "C" int from_c(int);
int twice(int x) { return from_c(2 * x) - 1; }
double twice(double x) { return 2 * x; }
std::string twice(const std::string &s) { return s + s; }
std::string_view tail(std::string_view s) { return s.substr(1); }
std::vector<long> iota(int n) { std::vector<long> v; while (n--) v.push_back(n); return v; }
double sum(std::span<const double> xs, std::vector<float> more) { return xs[0] + xs.back() + more[0]; }
void bump(std::vector<int> &v, std::span<short> s, int &out, const int &by) { v[0] += by; s[0] += by; out = by; }
void grow(std::vector<int> &v) { v.push_back(1); }
int code(Color c) { return (int)c; }
void fail(int how) { if (how == 1) throw std::out_of_range("too far"); if (how == 2) throw 42; }
int needs(Secret s) { return s.get(); }
namespace geo {
  struct Point { int x; double y; };
  Point move(const Point &p, Point by) { return {p.x + by.x, p.y + by.y}; }
}
namespace other { int hidden() { return 1; } }
