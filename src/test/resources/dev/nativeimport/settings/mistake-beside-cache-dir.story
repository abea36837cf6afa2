# A mistake in the project's file stops only what needs a module, also where that file names the cache.
env NATIVEIMPORT_CACHE_DIR ''
$ nativeimport run Main.java
> Java
stderr has 'runs its Java fallback' 'unknown setting "optimise"'
ls kept
stdout has Main-classes
-- nativeimport.toml --
# cache_dir = "old"
cache_dir = "kept"
optimise = "debug"
-- Fast.c --
const char *who(void) { return "C"; }
-- Fast.java --
class Fast {
    @dev.nativeimport.Fallback
    static String who() { return "Java"; }
}
-- Main.java --
void main() { IO.println(Fast.who()); }
