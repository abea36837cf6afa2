//! A crate. /* pub fn not_this() {} */
#![allow(dead_code)]
mod util;
use std::os::raw::c_char;
type Real = f64;
#[repr(C)] pub struct Point { x: i32, y: f64 }
#[no_mangle] pub extern "C" fn shift(p: Point, by: *const i32) -> Point { Point { x: p.x + unsafe { *by }, y: p.y } }
#[no_mangle] pub unsafe extern "C" fn length(s: *const c_char) -> usize { std::ffi::CStr::from_ptr(s).to_bytes().len() }
pub fn n() -> i32 { let _ = ('}', "}", r#"}"#, '\''); util::N }
pub fn greet(name: &str, mut tail: String) -> String { tail.push('!'); format!("{name}{tail}") }
pub fn first<'a>(s: &'a str) -> &'a str { &s[..1] }
pub fn scale(xs: &mut [Real], by: &[f64]) { xs[0] *= by[0] }
pub fn doubled(xs: Vec<u8>, on: bool) -> Vec<u32> { xs.iter().map(|x| *x as u32 * if on { 2 } else { 1 }).collect() }
pub fn fail(n: u8) { panic!("bad {n}") }
#[cfg(windows)]
pub fn elsewhere() {}
pub fn generic<T>(_t: T) {}
pub fn optional() -> Option<i32> { None }
fn private() {}
