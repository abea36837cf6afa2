# A class file that lies in another package's folder, as a copy of the project does, does not stop install().
$ javac -d old old/Fast.java
$ java --enable-native-access=ALL-UNNAMED -cp @JAR@@SEP@. Main.java
> installed
-- old/Fast.java --
class Fast { static native int one(); }
-- old/Fast.c --
int one(void) { return 1; }
-- Main.java --
void main() { dev.nativeimport.NativeImport.install(); IO.println("installed"); }
