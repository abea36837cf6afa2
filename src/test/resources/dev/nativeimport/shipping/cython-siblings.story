# A jar carries what its Cython modules import, and they share it as they did before.
needs cython
env NATIVEIMPORT_OPTIMIZE debug
$ nativeimport package --path src src/Main.java -o app.jar
stderr has "bundled lib.geometry" "bundled lib.plugin" app.jar
stderr lacks unused

$ nativeimport bundle --path src -d apart lib.Other
stderr has "bundled lib.Other"
$ nativeimport bundle --path src -d apart lib.Use
stderr has "lib.Other was bundled apart, and may not share the state of state.py"

# One that cannot be built is named.
write src/lib/plugin.pyx 'def\n'
$ nativeimport bundle --path src -d classes lib.Use
exits 1
stderr has "lib.Use imports lib.plugin, which cannot be bundled"

remove src
$ java -jar app.jar
> 12.0 plugin 6
$ java -Dnativeimport.isolate=true -jar app.jar
> 10.0 plugin 6
-- src/Main.java --
void main() {
    lib.Other.raise_k();
    IO.println(lib.Use.twice_k() + " " + lib.Use.plugged() + " " + new lib.Other.Reader().k());
}
-- src/lib/geometry.pxd --
cdef double twice(double x)
-- src/lib/geometry.pyx --
# cython: language_level=3
cdef double twice(double x): return 2 * x
-- src/lib/Use.pyx --
# cython: language_level=3
# nativeimport: depends = ["plugin.pyx"]
from lib.geometry cimport twice
from . import util
import importlib
def twice_k(): return twice(util.state.K)
def plugged(): return importlib.import_module("lib." + "plugin").NAME
-- src/lib/Other.pyx --
# cython: language_level=3
import state
def raise_k(): state.K += 1
class Reader:
    def k(self): return state.K
-- src/lib/plugin.pyx --
# cython: language_level=3
NAME = "plugin"
-- src/lib/__init__.py --
-- src/lib/util.py --
import state
-- src/state.py --
K = 5
-- src/lib/unused.pyx --
