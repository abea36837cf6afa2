// nativeimport: libraries = ["re2"]
// nativeimport: export = ["re2::RE2"]
#include <re2/re2.h>
#include <re2/set.h>
