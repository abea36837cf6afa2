# A module runs with the library that it linked, or the error names both files. Isolation is the way out.
needs linux gcc
$ gcc -shared -fPIC -xc one/lib.txt -o one/libmine.so
$ gcc -shared -fPIC -xc two/lib.txt -o two/libmine.so
$ gcc -shared -fPIC -xc one/lib.txt -o one/libjsig.so
$ gcc -shared -fPIC -xc one/lib.txt -o one/libjava.so
env LD_LIBRARY_PATH @ROOT@/two
$ nativeimport run Main.java
> First 1
> Second was linked with @ROOT@/two/libmine.so, and this process has @ROOT@/one/libmine.so under the name libmine.so. ...isolate = true...
> Apart 2
> LikeOneOfTheJdk 1
> LikeOneInUse was linked with @ROOT@/one/libjava.so, and this process has .../lib/libjava.so under the name libjava.so. ...
-- one/lib.txt --
int which(void) { return 1; }
-- two/lib.txt --
int which(void) { return 2; }
-- get.h --
int which(void);
int get(void) { return which(); }
-- First.c --
// nativeimport: libraries = ["mine"]
// nativeimport: library_dirs = ["one"]
#include "get.h"
-- Second.c --
// nativeimport: libraries = ["mine"]
// nativeimport: library_dirs = ["two"]
#include "get.h"
-- Apart.c --
// nativeimport: libraries = ["mine"]
// nativeimport: library_dirs = ["two"]
// nativeimport: isolate = true
#include "get.h"
-- LikeOneOfTheJdk.c --
// nativeimport: libraries = ["jsig"]
// nativeimport: library_dirs = ["one"]
#include "get.h"
-- LikeOneInUse.c --
// nativeimport: libraries = ["java"]
// nativeimport: library_dirs = ["one"]
#include "get.h"
-- Main.java --
void main() {
    var importer = dev.nativeimport.NativeImport.install();
    for (String name : List.of("First", "Second", "Apart", "LikeOneOfTheJdk", "LikeOneInUse")) {
        try {
            IO.println(name + " " + importer.load(name).call("get"));
        } catch (dev.nativeimport.error.BindingException e) {
            IO.println(e.getMessage());
        }
    }
}
