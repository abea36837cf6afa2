# Cargo builds a module's crates, with their features, macros and build scripts. Those given by a path are inputs.
needs rustc cargo
set optimize debug
call Fast.total() ==> 1123
cat ../runs
stdout once build

# An edit to the module runs no Cargo.
remove ../runs
edit Fast.rs 1000 2000
call Fast.total() ==> 2123
ls ..
stdout lacks runs

# Cargo alone would miss a file that is older than its work.
move older.rs parts/src/digit.rs
call Fast.total() ==> 2127
write parts/hundreds.txt 500
call Fast.total() ==> 2527

# Another module finds the work done: the script has run once for each state of its crate.
call Other.scripts_run() ==> 3L
-- nativeimport.toml --
env = { CARGO = "./counting-cargo" }
[crates]
pieces = { path = "parts", package = "the-parts", default-features = false, features = ["tens"] }
some-macros = { path = "macros" }
-- counting-cargo --
#!/bin/sh
echo "$1" >> '@TEMP@/runs'
exec cargo "$@"
-- Fast.rs --
pub fn total() -> i32 { 1000 + pieces::total() + some_macros::zero!() }
-- Other.rs --
pub fn scripts_run() -> usize { std::fs::read("@TEMP@/scripts").unwrap().len() }
-- older.rs --
pub const DIGIT: i32 = 7;
-- parts/Cargo.toml --
[package]
name = "the-parts"
version = "0.1.0"
edition = "2021"
[features]
default = ["wrong"]
wrong = []
tens = []
-- parts/hundreds.txt --
100
-- parts/build.rs --
use std::{env, fs, io::Write, process::Command};
fn main() {
    let (out, value) = (env::var("OUT_DIR").unwrap(), fs::read_to_string("hundreds.txt").unwrap());
    fs::OpenOptions::new().create(true).append(true).open("@TEMP@/scripts").unwrap().write_all(b".").unwrap();
    fs::write(format!("{out}/h.c"), format!("int hundreds(void) {{ return {value}; }}")).unwrap();
    Command::new("cc").args(["-c", "-fPIC", "h.c"]).current_dir(&out).status().unwrap();
    Command::new("ar").args(["rc", "libhundreds.a", "h.o"]).current_dir(&out).status().unwrap();
    println!("cargo:rustc-link-search=native={out}\ncargo:rustc-link-lib=hundreds\ncargo:rerun-if-changed=hundreds.txt");
}
-- parts/src/lib.rs --
mod digit;
extern "C" { fn hundreds() -> i32; }
#[cfg(all(feature = "tens", not(feature = "wrong")))]
pub fn total() -> i32 { unsafe { hundreds() + 20 + digit::DIGIT } }
-- parts/src/digit.rs --
pub const DIGIT: i32 = 3;
-- macros/Cargo.toml --
[package]
name = "some-macros"
version = "0.1.0"
edition = "2021"
[lib]
proc-macro = true
-- macros/src/lib.rs --
#[proc_macro]
pub fn zero(_: proc_macro::TokenStream) -> proc_macro::TokenStream { "0".parse().unwrap() }
