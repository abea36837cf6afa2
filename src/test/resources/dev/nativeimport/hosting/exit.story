# System.exit ends the process with its status, though a destructor would wait for a thread that has called back.
needs c++
$ nativeimport run Main.java
> main ends
exits 3

# The same where our own jar is a plugin's.
$ java --enable-native-access=ALL-UNNAMED Host.java @JAR@
> main ends
exits 3
-- Host.java --
void main(String[] jar) throws Exception {
    var loader = new URLClassLoader(new URL[] {Path.of(jar[0]).toUri().toURL()});
    loader.loadClass("dev.nativeimport.cli.Main").getMethod("main", String[].class).invoke(null, (Object) new String[] {"run", "Main.java"});
}
-- Main.java --
void main() throws Exception {
    var called = new CountDownLatch(1);
    Worker.start(Worker.notice.allocate(called::countDown, java.lang.foreign.Arena.global()));
    called.await();
    IO.println("main ends");
    System.exit(3);
}
-- Worker.cpp --
#include <atomic>
#include <thread>
typedef void (*notice)();
static struct Owner {
    std::atomic<bool> stop;
    std::thread thread;
    ~Owner() { stop = true; thread.join(); }
} owner;
void start(notice f) {
    owner.thread = std::thread([f] { f(); while (!owner.stop) std::this_thread::yield(); });
}
