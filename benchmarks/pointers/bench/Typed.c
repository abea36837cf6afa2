// nativeimport: typed = true
#include "box.h"
