# Functions that rustc merges into one body keep their own types.
compiler rustc /usr/bin/rustc
java> Fast.signed(1) ==> -1
java> Fast.unsigned(1) ==> 4294967295L
java> float[] real = {1}; int[] whole = {1}; Fast.clear_float(real, 0); Fast.clear_int(whole);
java> real ==> float[] {0.0}
java> whole ==> int[] {0}
-- Fast.rs --
macro_rules! negate { ($($name:ident: $t:ty),*) => { $(#[no_mangle] extern "C" fn $name(n: $t) -> $t { n.wrapping_neg() })* }; }
negate!(signed: i32, unsigned: u32);
mod inner {
    #[no_mangle] pub extern "C" fn clear_float(p: &mut f32, _unused: u8) { *p = 0.0 }
    #[no_mangle] pub extern "C" fn clear_int(p: &mut i32) { *p = 0 }
}
