#include <stdexcept>
#include <string>
#include <vector>

struct Span { int from, to; };

std::string shout(const std::string &text) { return text + "!"; }
int area(int side) { return side * side; }
double area(double width, double height) { return width * height; }
int width(Span span) { return span.to - span.from; }
std::vector<long> doubled(const std::vector<long> &xs) {
  std::vector<long> result;
  for (long x : xs) result.push_back(2 * x);
  return result;
}
int checked(int n) {
  if (n < 0) throw std::invalid_argument("negative");
  return n;
}
