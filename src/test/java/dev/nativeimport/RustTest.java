package dev.nativeimport;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nativeimport.error.BuildException;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RustTest extends Workspace {
    @Test
    void plainAndExternFunctionsCrossAndPanicsAreExceptions() throws Exception {
        Tools.need("rustc");
        write("util.rs", "pub const N: i32 = 1;");
        write("Fast.rs", """
                //! A crate. /* pub fn not_this() {} */
                #![allow(dead_code)]
                mod util;
                use std::os::raw::c_char;
                type Real = f64;
                #[repr(C)] pub struct Point { x: i32, y: f64 }
                #[no_mangle] pub extern "C" fn shift(p: Point, by: *const i32) -> Point { Point { x: p.x + unsafe { *by }, y: p.y } }
                #[no_mangle] pub unsafe extern "C" fn length(s: *const c_char) -> usize { std::ffi::CStr::from_ptr(s).to_bytes().len() }
                pub fn n() -> i32 { let _ = ('}', "}", r#"}"#, '\\''); util::N }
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
                """);
        java("""
                assertThat(Fast.shift(new Fast.Point(1, 2), new int[] {3})).isEqualTo(new Fast.Point(4, 2));
                assertThat(List.of(Fast.length("four"), Fast.n(), Fast.greet("é", "x"), Fast.first("ab"))).containsExactly(4L, 1, "éx!", "a");
                double[] xs = {2};
                Fast.scale(xs, new double[] {3});
                assertThat(xs).containsExactly(6);
                assertThatThrownBy(() -> Fast.scale(xs, xs)).hasMessageContaining("given twice");
                assertThat(Fast.doubled(new byte[] {(byte) 200}, true)).containsExactly(400);
                assertThatThrownBy(() -> Fast.fail(200)).isInstanceOf(NativeException.class).hasMessageContainingAll("bad 200", "Fast.rs:14");
                assertThat(Fast.class.getDeclaredMethods()).extracting("name").containsOnly("shift", "length", "n", "greet", "first", "scale", "doubled", "fail");
                write("util.rs", "pub const N: i32 = 2;");
                assertThat(NativeImport.module(Fast.class).reload()).isTrue();
                assertThat(Fast.n()).isEqualTo(2);
                write("util.rs", "pub const N: i32 = ;");
                assertThatThrownBy(NativeImport.module(Fast.class)::reload).isInstanceOf(BuildException.class).hasMessageContaining("util.rs:1:");
                """);
    }

    @Test
    void aMissingCompilerSaysWhatToInstall() throws Exception {
        set("env", Map.of("PATH", temp.toString(), "RUSTC", "", "CYTHON", ""));
        write("A.rs", "");
        write("B.pyx", "");
        write("C.cpp", "");
        Map.of("A", "apt install rustc", "B", "apt install cython3 python3-dev", "C", "apt install g++")
                .forEach((name, remedy) -> assertThatThrownBy(() -> load(name))
                        .isInstanceOf(BuildException.class)
                        .hasMessageContaining(remedy));
    }
}
