# Types are what rustc says that they are, whatever their names. A call that it refuses costs only itself.
compiler rustc /usr/bin/rustc
java> Fast.wide(100_000) ==> 10000000000L

# As a c_uint, -3 plus the two letters is the largest value.
java> Fast.total(new int[] {-3}, "ab") ==> 4294967295L

java> NativeImport.module(Fast.class).call("impostor") ==> throws BindingException: ...crate::names::String...
java> NativeImport.module(Fast.class).call("forever") ==> throws BindingException: ...Java lends its arguments only for the call...
-- Fast.rs --
mod names { pub type Count = std::os::raw::c_uint; pub type Many<T> = Vec<T>; pub struct String; }
use names::{Count as Total, Many, String};
use std::string::String as Text;
#[allow(non_camel_case_types)] type i32 = i64;
pub fn wide(n: i32) -> i32 { n * n }
pub fn total(xs: Many<Total>, label: Text) -> Total { xs[0] + label.len() as Total }
pub fn impostor(_: String) {}
pub fn forever(_: &'static str) {}
