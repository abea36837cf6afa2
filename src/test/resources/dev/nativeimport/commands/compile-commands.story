# With the database, clang-tidy finds the headers, and a fault in code that only the module's macros enable.
needs unix clang-tidy g++ pkg-config
$ clang-tidy --quiet demo/Fast.c --
exits 1
stdout has "'listed.h' file not found"
stderr has error
env CFLAGS -DFROM_CFLAGS
$ nativeimport compile-commands
2> nativeimport: @ROOT@/compile_commands.json has 3 entries
$ clang-tidy --quiet demo/helper.cpp
$ clang-tidy --quiet demo/Fast.c
stdout has 'Fast.c:12:12: warning: Division by zero'
stderr has '1 warning'
# A module that does not compile has its flags too, so the tool reports the real mistake.
$ clang-tidy --quiet Broken.c
exits 1
stdout once error:
stdout has "undeclared identifier 'missing'"
stderr has '1 error'
-- .clang-tidy --
Checks: '-*,clang-diagnostic-*,clang-analyzer-core.DivideZero'
-- nativeimport.toml --
include_dirs = ['vendor/listed']
env = { PKG_CONFIG_PATH = 'vendor', CPATH = 'vendor/searched', CPLUS_INCLUDE_PATH = 'vendor/plus', CXXFLAGS = '-DFROM_CXXFLAGS' }

[[rule]]
when = { module = 'demo.*', compiler = ['gcc', 'clang'] }
define_macros = ['FROM_RULE']
-- demo/Fast.build.toml --
sources = ['helper.cpp']
pkg_config = ['thing']
std = 'c11'
-- demo/Fast.c --
// nativeimport: define_macros = ['TEXT="a \"b\" \\ é😀"']
#include <listed.h>
#include <packaged.h>
#include <searched.h>

_Static_assert(sizeof TEXT == 15, "the macro arrives whole");
_Static_assert(__STDC_VERSION__ == 201112L, "std holds");

int share(int n) {
  int parts = 0;
#if defined FROM_RULE && defined FROM_CFLAGS && defined FROM_PACKAGE
  return n / parts;
#else
  return n + parts;
#endif
}
-- demo/helper.cpp --
#include <plus.h>
#if defined FROM_CFLAGS || !defined FROM_CXXFLAGS || __cplusplus < 202002L
#error these are not the flags for C++
#endif
-- Broken.c --
#include <listed.h>
int f(void) { return missing; }
-- vendor/thing.pc --
Name: thing
Description: A package
Version: 1
Cflags: -I@ROOT@/vendor/packaged -DFROM_PACKAGE
-- vendor/listed/listed.h --
-- vendor/packaged/packaged.h --
-- vendor/searched/searched.h --
-- vendor/plus/plus.h --
