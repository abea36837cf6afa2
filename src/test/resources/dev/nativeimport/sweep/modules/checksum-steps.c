#include "checksum.h"

int steps;

unsigned long mixed(unsigned long sum) {
  steps++;
  return sum ^ SALT;
}
