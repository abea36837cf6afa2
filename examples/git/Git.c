// nativeimport: typed = true
// nativeimport: pkg_config = ["libgit2"]
// nativeimport: export = ["git_*", "GIT_*"]
#include <git2.h>
