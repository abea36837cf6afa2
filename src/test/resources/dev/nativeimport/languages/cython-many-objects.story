# Threads that make objects and drop them cannot outrun their ending.
needs cython
env NATIVEIMPORT_OPTIMIZE debug
$ nativeimport run Main.java 1
> done
env JAVA_OPTS -Xmx24m
$ nativeimport run Main.java 150000
> done
-- Fast.pyx --
# cython: language_level=3
cdef class Speck: pass
-- Main.java --
void main(String[] arguments) throws Exception {
    Callable<Object> maker = () -> {
        for (int i = Integer.parseInt(arguments[0]); i > 0; i--) new Fast.Speck();
        return null;
    };
    try (var threads = Executors.newCachedThreadPool()) {
        for (var made : threads.invokeAll(Collections.nCopies(4, maker))) made.get();
    }
    IO.println("done");
}
