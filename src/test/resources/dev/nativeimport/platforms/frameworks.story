# With clang and a linker like Apple's, a framework is linked, is an input of the build, and means nothing on other systems.
needs linux clang 'clang -fuse-ld=lld' llvm-objdump
$ nativeimport inspect --set 'compiler=clang --target=arm64-apple-macos11 -isysroot @ROOT@/sdk' --set link_args=-fuse-ld=lld Fast
stdout has libFast.dylib 'int f()' 'int given(int n)' 'missing' 'see the setting libraries'
# Debian 12's lld warns of the debug info, which it has no need of.
stderr lacks error
$ nativeimport bundle --set 'compiler=clang --target=arm64-apple-macos11 -isysroot @ROOT@/sdk' --set link_args=-fuse-ld=lld -d classes
stderr has 'bundled Fast for macos-aarch64'
$ llvm-objdump --macho --private-headers classes/META-INF/nativeimport/Fast/macos-aarch64/libFast.dylib
stdout has /Gift.framework/Gift @loader_path/libFast.dylib LC_CODE_SIGNATURE 'minos 11.0'
edit sdk/System/Library/Frameworks/Gift.framework/Gift.tbd _given '_given, _missing'
$ nativeimport inspect --set 'compiler=clang --target=arm64-apple-macos11 -isysroot @ROOT@/sdk' --set link_args=-fuse-ld=lld Fast
stdout has 'int missing()'
stderr lacks error
call Fast.f() ==> 1
-- Fast.c --
// nativeimport: frameworks = ["Gift"]
// nativeimport: export = ["given", "missing"]
int given(int n), missing(void);
int f(void) { return 1; }
-- sdk/usr/lib/libSystem.tbd --
--- !tapi-tbd
tbd-version: 4
targets: [ arm64-macos ]
install-name: /usr/lib/libSystem.B.dylib
exports:
  - targets: [ arm64-macos ]
    symbols: [ dyld_stub_binder ]
...
-- sdk/System/Library/Frameworks/Gift.framework/Gift.tbd --
--- !tapi-tbd
tbd-version: 4
targets: [ arm64-macos ]
install-name: /System/Library/Frameworks/Gift.framework/Gift
exports:
  - targets: [ arm64-macos ]
    symbols: [ _given ]
...
