# An edit to any file of a crate is reloaded, and an error names that file.
needs rustc
java> Fast.n() ==> 1
edit util.rs '= 1' '= 2'
java> NativeImport.module(Fast.class).reload() ==> true
java> Fast.n() ==> 2
edit util.rs '= 2' '= '
java> NativeImport.module(Fast.class).reload() ==> throws BuildException: ...util.rs:1:...
-- Fast.rs --
mod util;
pub fn n() -> i32 { util::N }
-- util.rs --
pub const N: i32 = 1;
