// Exceptions. C++98, and clean under strict warnings.
#include <stdexcept>

int checked(int value);

int checked(int value) {
  if (value < 0) throw std::invalid_argument("below zero");
  return value;
}
