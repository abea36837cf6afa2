/* Start `bin/nativeimport run --watch examples/live/Main.java`, then edit this file and save it. */
#include <math.h>

#define MARK "*"

int column(int frame) { return 30 + 25 * sin(frame / 4.0); }
