# An exported function whose convention or layout is not C's is called by name, from Rust.
compiler rustc /usr/bin/rustc
needs x86-64
java> Fast.difference(new Fast.Pair(44, 2)) ==> 42
java> Fast.difference(new Fast.Pair(1, 2)) ==> throws NativeException: ...too small...
java> Fast.widen(new Fast.Level((byte) -2)) ==> -2
java> Fast.windows('A', 1, new double[] {0.5}) ==> 66.5
java> Fast.private_(3, new Fast.Pair(0, 5)) ==> 15

# rustc chooses the order of this record's members.
java> Fast.Shuffled given = new Fast.Shuffled(1, 2, 3), swapped = Fast.swap(given);
java> List.of(swapped.a() == given.c(), swapped.b() == given.b(), swapped.c() == given.a()) ==> [true, true, true]
-- Fast.rs --
#![allow(improper_ctypes_definitions)]
#[repr(C)] pub struct Pair(i32, i32);
#[repr(transparent)] pub struct Level(i8);
pub struct Shuffled { a: u8, b: u64, c: u8 }
#[repr(u8)] pub enum Mode { Off, On }
#[no_mangle] pub fn difference(Pair(a, b): Pair) -> i32 { assert!(a > b, "too small"); a - b }
#[no_mangle] pub extern "C" fn widen(level: Level) -> i32 { level.0 as i32 }
#[no_mangle] pub extern "C" fn swap(s: Shuffled) -> Shuffled { Shuffled { a: s.c, b: s.b, c: s.a } }
#[no_mangle] pub extern "win64" fn windows(c: char, mode: Mode, x: &f64) -> f64 { (c as u32 + mode as u32) as f64 + x }
#[no_mangle] extern "win64" fn private(n: i32, p: Pair) -> i32 { n * p.1 }
