# A pub const is a method, and typed serves Rust's raw pointers too.
needs rustc
java> List.of(Fast.LIMIT(), Fast.NAME(), Fast.ON()) ==> [7, "crate", true]
java> Fast.PRIMES() ==> int[] {2, 3, 5}
java> try (var point = Fast.point_new(3)) { Fast.seen(point.x(point.x() + 1)); }
java> Fast.LAST() ==> 4
left-out Fast
stdout has '[PAIR] a constant can be a number'
-- Fast.rs --
// nativeimport: typed = true
// nativeimport: owned = { point_new = "point_free" }
pub const LIMIT: i32 = 7;
pub const NAME: &str = "crate";
pub const ON: bool = true;
pub const PRIMES: [i32; 3] = [2, 3, 5];
pub const PAIR: (i32, i32) = (1, 2);
#[repr(C)]
pub struct Point { pub x: i32 }
#[no_mangle]
pub static mut LAST: i32 = 0;
#[no_mangle]
pub extern "C" fn point_new(x: i32) -> *mut Point { Box::into_raw(Box::new(Point { x })) }
#[no_mangle]
pub unsafe extern "C" fn point_free(point: *mut Point) { drop(Box::from_raw(point)) }
#[no_mangle]
pub unsafe extern "C" fn seen(point: &Point) { LAST = point.x }
