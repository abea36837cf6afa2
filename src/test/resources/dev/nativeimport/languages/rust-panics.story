# A panic is an exception that has its message and its place.
needs rustc
shares rust
java> Fast.fail(200) ==> throws NativeException: ...bad 200...Fast.rs:14...
