# The agent gives bodies to a plugin's declared class, from the plugin's own source and not the host's.
$ javac -d plugin Fast.java
$ java --enable-native-access=ALL-UNNAMED -javaagent:@JAR@ -cp host Host.java
> the plugin's
-- Fast.java --
public class Fast { public static native String whose(); }
-- plugin/Fast.c --
const char *whose(void) { return "the plugin's"; }
-- host/Fast.c --
const char *whose(void) { return "the host's"; }
-- Host.java --
void main() throws Exception {
    var loader = new URLClassLoader(new URL[] {Path.of("plugin").toUri().toURL()});
    IO.println(loader.loadClass("Fast").getMethod("whose").invoke(null));
}
