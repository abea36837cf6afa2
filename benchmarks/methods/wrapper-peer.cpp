// What one would write by hand for FFM.
#include "bench/counter.hpp"

extern "C" Counter *counter_new() { return new Counter; }
extern "C" int counter_add(Counter *counter, int by) { return counter->add(by); }
extern "C" int counter_checked(Counter *counter, int by) { return counter->checked(by); }
