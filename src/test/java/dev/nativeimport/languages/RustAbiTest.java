package dev.nativeimport.languages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rust functions that have a symbol of their own. */
class RustAbiTest extends Workspace {

    @Test
    void whatNoShimCanPassIsLeftOut() throws Exception {
        Tools.need("x86-64", "rustc");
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
        assertThat(leftOut()).containsKeys("rust_pointer", "windows_pointer", "fat", "huge", "private");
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
            assertThat(leftOut().get("place")).contains("before 1.73");
        } else {
            java("assertThat(Fast.place(new Fast.Line(1)) % 64).isZero();");
        }
    }
}
