#include <stdexcept>

class Counter {
  int total = 0;

public:
  int add(int by) { return total += by; }

  // It may throw, so nothing proves it brief.
  int checked(int by) {
    if (by < 0) throw std::invalid_argument("negative");
    return total += by;
  }
};
