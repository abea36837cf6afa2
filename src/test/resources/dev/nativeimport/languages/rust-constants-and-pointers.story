# A pub const is a method, a struct of C's layout needs no function, and typed serves Rust's raw pointers too.
needs rustc
java> List.of(Fast.LIMIT(), Fast.NAME(), Fast.ON()) ==> [7, "crate", true]
java> Fast.PRIMES() ==> int[] {2, 3, 5}
java> try (var point = Fast.point_new(3)) { Fast.seen(point.x(point.x() + 1)); }
java> Fast.LAST() ==> 4
java> Fast.Unused.Ptr.of(new Fast.Unused(1, new Fast.Point(2), null)).corner().x() + Fast.Word.LAYOUT.byteSize() ==> 10L
left-out Fast
stdout has '[PAIR] (i32, i32) is no type' '[Pair] such a struct' '[Named] such a struct'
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
#[repr(C)]
pub struct Unused { pub id: u8, pub corner: Point, pub next: *mut Point }
#[repr(C)]
pub union Word { pub bits: u64, pub real: f64 }
#[repr(C)]
pub struct Pair<T>(T, T);
#[repr(C)]
pub struct Named { pub name: String }
