# A class that meets the bundle of another source, as in a jar that was merged from two, says so.
$ nativeimport bundle --path one -d merged
stderr has bundled
$ nativeimport bundle --path two -d second
stderr has bundled
remove merged/META-INF
move second/META-INF merged/META-INF
$ java --enable-native-access=ALL-UNNAMED -cp @JAR@@SEP@merged Main.java
> 2
2> nativeimport: warning: ... is from another source than the class Fast was bundled with. Where two modules of one name go into a jar, relocate the bundle along with its class.
-- one/Fast.c --
int f(void) { return 1; }
-- two/Fast.c --
int f(void) { return 2; }
-- Main.java --
void main() { IO.println(Fast.f()); }
