# At exit, handlers run after Java's hooks and files are written, whatever Python's threads are doing.
case ISOLATE=false
case ISOLATE=true
needs cython
env NATIVEIMPORT_OPTIMIZE debug
$ nativeimport run --set isolate=@ISOLATE@ Main.java
$ nativeimport run Read.java @ISOLATE@
> hello hook handler
> hello hook handler

# A thread that never gives up Python's lock costs the handlers, and not the exit.
$ nativeimport run --set isolate=@ISOLATE@ Main.java stuck
exits 3
stderr once "a thread still holds Python's lock"

# What needs a lambda is done while Java still runs, and a thread that goes on calling one does no harm.
$ nativeimport run Main.java lambdas
> handler
> the last bytes
-- Fast.pyx --
# cython: language_level=3
import atexit, gzip, io, threading, time
from libc.stdio cimport fopen
from posix.unistd cimport pause
files = [open("log.txt", "w"), gzip.open("log.gz", "wt")]
@atexit.register
def handler():
    log("handler")
    try: import missing
    except ImportError: pass
def log(text):
    for each in files[:2]: each.write(text)
threading.Thread(target=time.sleep, args=[1000]).start()
def hog():
    fopen("holding", "w")
    while True: pause()
class _Sink(io.RawIOBase):
    def writable(self): return True
    def close(self): self.say("the last bytes"); io.RawIOBase.close(self)
def use(tick, say):
    atexit.register(say, "handler")
    files.append(_Sink())
    files[-1].say = say
    def again():
        threading.Timer(0.001, again).start()
        tick()
    again()
    files.append([[] for _ in range(500000)])
-- Main.java --
void main(String[] arguments) throws Exception {
    Fast.log("hello ");
    switch (String.join("", arguments)) {
        case "stuck" -> {
            Thread.ofPlatform().daemon().start(Fast::hog);
            while (!Files.exists(Path.of("holding"))) Thread.sleep(10);
            System.exit(3);
        }
        case "lambdas" -> Fast.use((Runnable) () -> {}, (Consumer<String>) IO::println);
        default -> Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            LockSupport.parkNanos(300_000_000);
            Fast.log("hook ");
        }));
    }
}
-- Read.java --
void main(String[] isolated) throws Exception {
    // A child's handlers run once its parent has gone.
    for (int tries = Boolean.parseBoolean(isolated[0]) ? 600 : 0; ; tries--) {
        try (var zipped = new GZIPInputStream(Files.newInputStream(Path.of("log.gz")))) {
            String both = new String(zipped.readAllBytes()) + "\n" + Files.readString(Path.of("log.txt"));
            if (both.endsWith("handler") || tries == 0) {
                IO.println(both);
                return;
            }
        } catch (IOException e) {
            if (tries == 0) throw e;
        }
        Thread.sleep(50);
    }
}
