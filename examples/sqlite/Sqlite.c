// nativeimport: typed = true
// nativeimport: libraries = ["sqlite3"]
// nativeimport: export = ["sqlite3_*", "SQLITE_*"]
#include <sqlite3.h>
