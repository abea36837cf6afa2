package dev.nativeimport;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.host.Platform;
import dev.nativeimport.support.Signatures;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rust functions that have a symbol of their own. */
class RustAbiTest extends Workspace {
    @ParameterizedTest
    @ValueSource(strings = {"rustc", "/usr/bin/rustc"})
    void functionsWithOneBodyKeepTheirOwnTypes(String rustc) throws Exception {
        useCompiler(rustc);
        write("Fast.rs", """
                macro_rules! negate { ($($name:ident: $t:ty),*) => { $(#[no_mangle] extern "C" fn $name(n: $t) -> $t { n.wrapping_neg() })* }; }
                negate!(signed: i32, unsigned: u32);
                mod inner {
                    #[no_mangle] pub extern "C" fn clear_float(p: &mut f32, _unused: u8) { *p = 0.0 }
                    #[no_mangle] pub extern "C" fn clear_int(p: &mut i32) { *p = 0 }
                }
                """);
        java("""
                assertThat(List.of(Fast.signed(1), Fast.unsigned(1))).containsExactly(-1, 4294967295L);
                float[] real = {1};
                int[] whole = {1};
                Fast.clear_float(real, 0);
                Fast.clear_int(whole);
                assertThat(real[0] + whole[0]).isZero();
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rustc", "/usr/bin/rustc"})
    void whatIsNotPlainCIsCalledByName(String rustc) throws Exception {
        Tools.need(Platform.arch().equals("x86_64"), "win64 is a convention of x86-64");
        useCompiler(rustc);
        write("Fast.rs", """
                #[repr(C)] pub struct Pair(i32, i32);
                #[repr(transparent)] pub struct Level(i8);
                pub struct Shuffled { a: u8, b: u64, c: u8 }
                #[repr(u8)] pub enum Mode { Off, On }
                #[no_mangle] pub fn difference(Pair(a, b): Pair) -> i32 { assert!(a > b, "too small"); a - b }
                #[no_mangle] pub extern "C" fn widen(level: Level) -> i32 { level.0 as i32 }
                #[no_mangle] pub extern "C" fn swap(s: Shuffled) -> Shuffled { Shuffled { a: s.c, b: s.b, c: s.a } }
                #[no_mangle] pub extern "win64" fn windows(c: char, mode: Mode, x: &f64) -> f64 { (c as u32 + mode as u32) as f64 + x }
                #[no_mangle] extern "win64" fn private(n: i32, p: Pair) -> i32 { n * p.1 }
                """);
        java("""
                assertThat(Fast.difference(new Fast.Pair(44, 2))).isEqualTo(42);
                assertThatThrownBy(() -> Fast.difference(new Fast.Pair(1, 2))).hasMessageContaining("too small");
                assertThat(Fast.widen(new Fast.Level((byte) -2))).isEqualTo(-2);
                assertThat(List.of(Fast.windows('A', 1, new double[] {0.5}), Fast.private_(3, new Fast.Pair(0, 5)))).containsExactly(66.5, 15);
                assertThat(Fast.swap(new Fast.Shuffled(7, 7, 7)).b()).isEqualTo(7);
                """);
    }

    @Test
    void whatNoShimCanPassIsLeftOut() throws Exception {
        Tools.need(Platform.arch().equals("x86_64"), "win64 is a convention of x86-64");
        Tools.need("rustc");
        write("Fast.rs", """
                #[repr(C)] pub struct Pair(i32, i32);
                mod kinds { pub type Windows = extern "win64" fn(i32); }
                use kinds::Windows as Callback;
                #[no_mangle] pub extern "C" fn rust_pointer(_: fn(Pair)) {}
                #[no_mangle] pub extern "C" fn windows_pointer(_: Callback) {}
                #[no_mangle] pub extern "C" fn fat(_: *const [u8]) {}
                #[no_mangle] pub extern "C" fn huge(_: u128) {}
                #[no_mangle] fn private(_: Pair) {}
                #[no_mangle] pub extern "C" fn fine(f: extern "C" fn(Pair, *mut Hooks) -> i32) -> i32 { f(Pair(1, 2), 0 as _) }
                pub struct Hooks(fn(Pair));
                """);
        assertThat(LeftOut.of(load("Fast")))
                .containsKeys("rust_pointer", "windows_pointer", "fat", "huge", "private", "Hooks");
        java("assertThat(Fast.fine((pair, _) -> pair.equals(new Fast.Pair(1, 2)) ? 1 : 0)).isEqualTo(1);");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rustc", "/usr/bin/rustc"})
    void anOverAlignedArgumentIsAlignedOrLeftOut(String rustc) throws Exception {
        useCompiler(rustc);
        write("Fast.rs", """
                #[repr(C, align(64))] pub struct Line { pub first: u8 }
                #[no_mangle] pub extern "C" fn place(line: Line) -> usize { &line as *const Line as usize }
                """);
        if (Tools.rustcMisalignsArguments(start(rustc, "-V").ok())) {
            assertThat(Signatures.of(importer(), "Fast").leftOut().get("place")).contains("before 1.73");
        } else {
            java("assertThat(Fast.place(new Fast.Line(1)) % 64).isZero();");
        }
    }
}
