# What works only on Linux says so in one line.
needs linux x86_64-w64-mingw32-gcc
$ nativeimport bundle --target windows-x86_64 -d classes Rusty
exits 1
2> nativeimport: Rusty cannot be built for windows-x86_64: Rust modules are built only on Linux, for the machine that builds them. ...
$ nativeimport bundle --target windows-x86_64 -d classes Snake
exits 1
2> nativeimport: Snake cannot be built for windows-x86_64: Cython modules are built only on Linux...
set compiler x86_64-w64-mingw32-gcc
set coverage true
call Fast.f() ==> throws ConfigException: coverage works only on Linux, with gcc or clang, and Fast is built for windows-x86_64. Use one of those, or leave it off.
set profile true
call Fast.f() ==> throws ConfigException: profile works only on Linux...
$ nativeimport build --set compiler=x86_64-w64-mingw32-gcc --set sanitize=address Fast
exits 1
2> nativeimport: sanitize works only on Linux...
-- Rusty.rs --
pub fn f() -> i32 { 1 }
-- Snake.pyx --
def f(): return 1
-- Fast.c --
int f(void) { return 1; }
