# Each def and cpdef function is bound, with an overload for each default. An error comes with its traceback.
needs cython
set optimize debug
shares cython
java> demo.Fast.scale(2) ==> 4.0
java> demo.Fast.scale(2, 3) ==> 6.0
java> demo.Fast.scale(2, 3, true) ==> -6.0
java> demo.Fast.named(0) ==> [0L, 1L]
java> demo.Fast.named(0, 2) ==> [0L, 2L]
java> demo.Fast.outer(0) ==> throws NativeException: ZeroDivisionError...Fast.pyx...line 16, in Fast.outer...line 15, in Fast.inner...
java> methods(demo.Fast.class).stream().filter(Set.of("hidden", "method", "echo")::contains).toList() ==> ["echo"]
