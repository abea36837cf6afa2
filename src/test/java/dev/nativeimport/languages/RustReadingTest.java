package dev.nativeimport.languages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is found in a Rust source, and with which types. Debian's rustc stands for the oldest that we support. */
class RustReadingTest extends Workspace {
    @ParameterizedTest
    @ValueSource(strings = {"rustc", "/usr/bin/rustc"})
    void noSpellingHidesAFunctionOrInventsOne(String rustc) throws Exception {
        useCompiler(rustc);
        write("Fast.rs", "\uFEFF" + """
                #!/usr/bin/env rust-script "
                #![crate_name = "mine"]
                /* /* pub fn in_a_comment() {} */ } */
                const TRAPS: (&str, &[u8], char, char, u8) = (r##"}"# pub fn in_a_string() {}"##, br"\\", '"', '🐝', b'{');
                #[cfg(any(
                    unix,
                    windows,
                ))]
                #[doc = "] {"]
                pub fn spread() -> i32 { 1 }
                #[cfg_attr(unix, cfg(windows))] pub fn switched_off() {}
                pub fn fewer(#[cfg(windows)] handle: usize, mut n: i32, _: bool) -> i32 { n += 1; n }
                pub fn r#match<'a, 'b: 'a>(r#type: &'a str, _other: &'b str) -> &'a str where 'b: 'a { r#type }
                pub fn größe() -> i32 { 'outer: loop { break 'outer 3 } }
                macro_rules! make { ($name:ident) => { pub fn $name() -> u8 { 200 } }; }
                make!(made);
                pub(crate) fn internal() {}
                const _: () = { #[export_name = concat!("de", "ep")] extern "C" fn hidden() -> u16 { 65535 } };
                """);
        java("""
                assertThat(Fast.class.getDeclaredMethods()).extracting("name").containsOnly("spread", "fewer", "match", "größe", "made", "deep");
                assertThat((Object) Fast.spread()).isEqualTo(1);
                assertThat((Object) Fast.fewer(1, true)).isEqualTo(2);
                assertThat((Object) Fast.match("a", "b")).isEqualTo("a");
                assertThat((Object) Fast.größe()).isEqualTo(3);
                assertThat((Object) Fast.made()).isEqualTo(200);
                assertThat((Object) Fast.deep()).isEqualTo(65535);
                """);
    }

    @Test
    void everyPublicItemIsBoundOrHasAReason() throws Exception {
        Tools.need("rustc");
        write("shapes.rs", "pub fn area() {} pub(crate) fn internal() {} pub mod units { pub const METRE: u8 = 1; }");
        write("Fast.rs", """
                pub mod shapes;
                pub use shapes::{area as surface, units::*};
                pub struct Gauge(i32);
                impl<'a> Gauge where i32: Copy { pub fn read(&self) -> i32 { self.0 } fn private() {} }
                pub enum Mode { Off = 1 << 1, On }
                pub union Word { i: i32 }
                pub trait Named { fn name(&self); }
                pub type Real = f64;
                pub static LIMIT: i32 = 1;
                #[macro_export] macro_rules! constant { ($name:ident) => { pub const $name: i32 = 1; }; }
                constant!(MADE);
                pub async fn later() {}
                #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
                #[cfg_attr(target_arch = "aarch64", target_feature(enable = "sve"))]
                pub fn wide() {}
                pub extern "C" fn mangled() {}
                #[cfg(windows)] pub const ELSEWHERE: i32 = 1;
                #[repr(C)] pub struct Point(i32);
                #[no_mangle] pub extern "C" fn rust_origin() -> Point { Point(0) }
                """);
        assertThat(leftOut())
                .hasEntrySatisfying("wide", reason -> assertThat(reason).contains("#[target_feature]"))
                .containsOnlyKeys(
                        "shapes shapes::area shapes::units shapes::units::METRE surface shapes::units::* Word Named Named::name Real LIMIT constant later wide mangled"
                                .split(" ", -1));
        java("assertThat(List.of(Fast.rust_origin(), Fast.MADE())).containsExactly(new Fast.Point(0), 1);");
        java(
                "assertThat(methods(Fast.Gauge.class)).containsExactly(\"read\", \"wrap\"); assertThat(Fast.Mode.On.value()).isEqualTo(3);");
    }

    @Test
    void aCompilerThatWillNotExpandStillGivesWhatIsWrittenOut() throws Exception {
        Tools.need("rustc");
        set(
                "env",
                Map.of(
                        "RUSTC",
                        script("../stable-only", "RUSTC_BOOTSTRAP=0 exec rustc \"$@\"")
                                .toString()));
        write("Fast.rs", """
                #[cfg(windows)] pub fn elsewhere() {}
                #[no_mangle] pub extern "C" fn one() -> i32 { 1 }
                pub fn f() -> i32 { 2 }
                #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
                #[cfg_attr(target_arch = "aarch64", target_feature(enable = "sve"))]
                pub fn wide() {}
                """);
        assertThat(f()).isEqualTo(2);
        assertThat(load("Fast").call("one")).isEqualTo(1);
        assertThat(messages()).contains("did not expand");
        // Only rustc sees the attribute here.
        assertThat(leftOut()).containsKey("wide");
    }
}
