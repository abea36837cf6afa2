# A module belongs to its class loader and its place. Each plugin has its own version, globals and settings.
$ nativeimport bundle --path v1 -d host
stderr has bundled
$ nativeimport bundle --path v2 -d plugin
stderr has bundled
$ javac -cp @JAR@@SEP@plugin -d plugin Plugin.java
$ java --enable-native-access=ALL-UNNAMED -XX:SoftRefLRUPolicyMSPerMB=0 -cp @JAR@@SEP@host Host.java
> host: version 1, visit 1
> plugin: version 2, visit 1, by name 2, by the host's interface 3, PREBUILT
> plugin: version 2, visit 1, by name 2, by the host's interface 3, PREBUILT
> host: version 1, visit 2
> through the plugin's interface 3
> still there: 0
-- v1/lib/Fast.c --
int version(void) { return 1; }
int get_as_int(void) { static int visits; return ++visits; }
-- v2/lib/Fast.c --
int version(void) { return 2; }
int get_as_int(void) { static int visits; return ++visits; }
-- Plugin.java --
import dev.nativeimport.*;
import dev.nativeimport.config.Settings;
import java.util.function.*;
import lib.Fast;
public class Plugin implements Supplier<String>, ToIntFunction<NativeModule> {
    interface Own { int getAsInt(); }
    public String get() {
        String seen = "version " + Fast.version() + ", visit " + Fast.get_as_int();
        NativeModule module = NativeImport.install().load("lib.Fast");
        // It stays open, and must not reach the next plugin.
        NativeImport.install(Settings.builder().set("mode", "java").build());
        return seen + ", by name " + module.call("get_as_int") + ", by the host's interface "
                + module.as(IntSupplier.class).getAsInt() + ", " + module.origin().kind();
    }
    public int applyAsInt(NativeModule ofTheHost) { return ofTheHost.as(Own.class).getAsInt(); }
}
-- Host.java --
import dev.nativeimport.*;
import lib.Fast;
class ChildFirst extends URLClassLoader {
    ChildFirst() throws Exception { super(new URL[] {Path.of("plugin").toUri().toURL()}); }
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        return findLoadedClass(name) instanceof Class<?> known ? known : name.startsWith("lib.") ? findClass(name) : super.loadClass(name, resolve);
    }
}
List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
void use(Consumer<Object> action) throws Exception {
    try (var loader = new ChildFirst()) {
        Object plugin = loader.loadClass("Plugin").getConstructor().newInstance();
        Thread thread = new Thread(() -> action.accept(plugin));
        thread.setContextClassLoader(loader);
        thread.start();
        thread.join();
        loaders.add(new WeakReference<>(loader));
    }
}
@SuppressWarnings("unchecked")
void main() throws Exception {
    IO.println("host: version " + Fast.version() + ", visit " + Fast.get_as_int());
    for (int i = 0; i < 2; i++) use(plugin -> IO.println("plugin: " + ((Supplier<?>) plugin).get()));
    IO.println("host: version " + Fast.version() + ", visit " + Fast.get_as_int());
    use(plugin -> IO.println("through the plugin's interface " + ((ToIntFunction<NativeModule>) plugin).applyAsInt(NativeImport.module(Fast.class))));
    for (int i = 0; i < 100 && !loaders.isEmpty(); i++) {
        System.gc();
        Thread.sleep(20);
        loaders.removeIf(loader -> loader.refersTo(null));
    }
    IO.println("still there: " + loaders.size());
}
