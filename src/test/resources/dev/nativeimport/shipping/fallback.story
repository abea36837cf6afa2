# The Java fallback is chosen for a whole module when it cannot be built, and ends with a reload.
java> Fast.f() ==> "Java"
stderr once 'runs its Java fallback'
java> new Fast().g(0) ==> "Java"
java> Fast.minusOne() ==> -1
java> NativeImport.module(Fast.class).origin().kind() ==> JAVA
java> Fast.h() ==> throws BuildException
write Fast.c 'const char *g(long n) { return "C"; }'
java> NativeImport.module(Fast.class).reload() ==> true
java> new Fast().g(0) ==> "C"
java> Fast.f() ==> throws BindingException

# A fallback that is asked for is not announced.
write Fast.build.toml "mode = 'java'"
restart
java> new Fast().g(0) ==> "Java"
-- Fast.c --
broken
-- Fast.java --
import dev.nativeimport.Fallback;
class Fast {
  @Fallback static String f() { return "Java"; }
  @Fallback String g(long n) { return n > 0 ? toString() : "Java"; }
  @Fallback static int minusOne() { return -1; }
  static native int h();
}
