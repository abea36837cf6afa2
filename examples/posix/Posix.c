// nativeimport: typed = true
// nativeimport: export = ["opendir", "readdir", "closedir", "stat", "strerror"]
// nativeimport: macros = ["_Bool S_ISDIR(mode_t mode)"]
// nativeimport: owned = { opendir = "closedir" }
// nativeimport: errno = ["opendir"]
#include <dirent.h>
#include <string.h>
#include <sys/stat.h>
