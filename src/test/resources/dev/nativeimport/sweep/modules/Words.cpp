// nativeimport: export = ["text"]
// Strings, vectors, references and overloads. C++98 with no exceptions, and clean under strict warnings.
#include <string>
#include <vector>

#define LIMIT 80

struct Span { int from; double to; };

class Counter {
 public:
  Counter() : count(0) {}
  void bump() { count++; }

 private:
  int count;
};

namespace text {
std::string shout(const std::string &word);
std::string shout(const std::string &word) { return word + "!"; }
}  // namespace text

std::vector<int> squares(int count);
void negate(std::vector<double> &values);
Span widened(const Span &span);
int twice(int value);
double twice(double value);
extern "C" int plain(int value);

std::vector<int> squares(int count) {
  std::vector<int> all;
  for (int i = 0; i < count; i++) all.push_back(i * i);
  return all;
}

void negate(std::vector<double> &values) {
  for (std::size_t i = 0; i < values.size(); i++) values[i] = -values[i];
}

Span widened(const Span &span) {
  Span wider = {span.from - 1, span.to + 1};
  return wider;
}

int twice(int value) { return 2 * value; }
double twice(double value) { return 2 * value; }
int plain(int value) { return value + LIMIT; }
