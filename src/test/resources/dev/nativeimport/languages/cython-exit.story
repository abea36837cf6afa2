# At exit, handlers run and files are written, whatever Python's threads are doing. A child ends before its parent.
case ISOLATE=false
case ISOLATE=true
needs cython gzip
env NATIVEIMPORT_OPTIMIZE debug
$ nativeimport run --set isolate=@ISOLATE@ Main.java
> handler
cat log.txt
> hello
$ gzip -dc log.gz
> hello

# A thread that never gives up Python's lock costs the handlers, and not the exit.
$ nativeimport run --set isolate=@ISOLATE@ Main.java stuck
exits 3
stderr once "a thread still holds Python's lock"
-- Fast.pyx --
# cython: language_level=3
import atexit, gzip, threading, time
from libc.stdio cimport fopen
from posix.unistd cimport pause
atexit.register(print, "handler")
files = [open("log.txt", "w"), gzip.open("log.gz", "wt")]
def log(text):
    for each in files: each.write(text)
    threading.Thread(target=time.sleep, args=[1000]).start()
def hog():
    fopen("holding", "w")
    while True: pause()
-- Main.java --
void main(String[] arguments) throws Exception {
    Fast.log("hello\n");
    if (arguments.length > 0) {
        Thread.ofPlatform().daemon().start(Fast::hog);
        while (!Files.exists(Path.of("holding"))) Thread.sleep(10);
        System.exit(3);
    }
}
