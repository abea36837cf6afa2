# clang-tidy takes every flag that a setting adds, even under -Werror, and gcc's own warning flags too.
needs linux clang-tidy g++ clang++
compiler gcc clang
$ nativeimport compile-commands -o ../out/compile_commands.json
2> nativeimport: @TEMP@/out/compile_commands.json has 6 entries
$ clang-tidy --quiet -p ../out Plain.c plain-helper.cpp Measured.c measured-helper.cpp Checked.c checked-helper.cpp
-- .clang-tidy --
Checks: '-*,clang-diagnostic-*,clang-analyzer-core.DivideZero'
-- nativeimport.toml --
compile_args = ['-Wall', '-Werror']

[[rule]]
when = { compiler = 'gcc' }
compile_args = ['-Wlogical-op', '-ffat-lto-objects']
std = 'c++23'
-- Plain.c --
// nativeimport: sources = ['plain-helper.cpp']
// nativeimport: compile_args = ['-flto']
#ifndef __OPTIMIZE__
#error not optimised
#endif
-- plain-helper.cpp --
-- Measured.c --
// nativeimport: sources = ['measured-helper.cpp']
// nativeimport: profile = true
// nativeimport: coverage = true
#ifdef __OPTIMIZE__
#error coverage is not optimised
#endif
-- measured-helper.cpp --
-- Checked.c --
// nativeimport: sources = ['checked-helper.cpp']
// nativeimport: sanitize = ['address', 'undefined']
// nativeimport: parallel = true
// nativeimport: optimize = 'debug'
#if !defined _OPENMP || !__has_feature(address_sanitizer)
#error a setting is lost
#endif
-- checked-helper.cpp --
