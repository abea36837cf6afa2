
#include <iostream>
#define SWEEP_ADDED 41
extern int sweep_added;
int sweep_added;
struct SweepObject {
  SweepObject() { sweep_added = SWEEP_ADDED + std::cout.good(); }
  ~SweepObject() { std::cout.flush(); }
};
extern SweepObject sweep_object;
SweepObject sweep_object;
