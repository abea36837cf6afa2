# A thread that ends after a reload runs the destructor that the old version left with it.
needs linux
$ nativeimport run --set unload=true Main.java
> destroyed 1
> version 2
-- Fast.c --
#include <pthread.h>
#include <stdio.h>
static void destroy(void *unused) { printf("destroyed %d\n", 1); }
int version(void) { return 1; }
void remember(void) {
    pthread_key_t key;
    pthread_key_create(&key, destroy);
    pthread_setspecific(key, "");
}
-- Main.java --
void main() throws Exception {
    var id = new AtomicReference<Path>();
    Thread thread = Thread.ofPlatform().start(() -> {
        try {
            id.set(Path.of("/proc/thread-self").toRealPath());
            Fast.remember();
            Files.writeString(Path.of("Fast.c"), "int version(void) { return 2; }");
            dev.nativeimport.NativeImport.module(Fast.class).reload();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    });
    thread.join();
    // Destructors run after Java takes the thread for ended.
    while (Files.exists(id.get())) Thread.sleep(10);
    IO.println("version " + Fast.version());
}
