package dev.nativeimport.languages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The flags that Rust builds have, and the files that they read. */
class RustBuildTest extends Workspace {
    @BeforeEach
    void needsRust() {
        Tools.need("rustc", "gcc", "ar");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-F warnings -Dmissing-docs --cap-lints forbid -C panic=abort -Cstrip=symbols --codegen debuginfo=0 -g --edition 2015",
                "-Csplit-debuginfo=packed -Cprefer-dynamic --emit=asm --crate-type cdylib -C extra_filename=-x -Crelocation-model=static -Clink-arg=-s"
            })
    void ordinaryFlagsWork(String flags) throws Exception {
        set("env", Map.of("RUSTFLAGS", flags));
        write("Fast.rs", """
                //! Needs no standard library.
                #![no_std]
                /// Plain.
                pub fn f() -> i32 { 1 }
                /// Exported.
                #[no_mangle] pub extern "C" fn g() -> u32 { !0 }
                """);
        assertThat(List.of(f(), load("Fast").call("g"))).containsExactly(1, 4294967295L);
    }

    @Test
    void whatCannotWorkIsRefusedByName() throws Exception {
        write("Fast.rs", "// nativeimport: compile_args = [\"-C\", \"linker=ld.lld\"]");
        assertThatThrownBy(this::f).hasMessageContainingAll("Fast.rs:1", "-C linker=ld.lld", "-fuse-ld");
        write("Fast.rs", "#![no_std] #[panic_handler] fn stop(_: &core::panic::PanicInfo) -> ! { loop {} }");
        assertThatThrownBy(this::f).hasMessageContaining("cannot have a #[panic_handler]");
    }

    @Test
    void anUndefinedSymbolCostsOnlyTheFunctionThatNeedsIt() throws Exception {
        write("Fast.rs", """
                extern "C" { fn missing(); }
                pub fn unlinked() { unsafe { missing() } }
                pub fn f() -> i32 { 1 }
                """);
        assertThat(f()).isEqualTo(1);
        assertThat(leftOut().get("unlinked")).contains("undefined", "missing");
    }

    private void archive(String folder, int value) throws Exception {
        write(folder + "/n.txt", "int n(void) { return " + value + "; }");
        start("sh", "-c", "cd " + folder + " && gcc -fPIC -c -x c n.txt && ar rcs libn.a n.o")
                .ok();
    }

    @Test
    void aStaticLibraryIsFollowedAndSoIsOneThatHidesIt() throws Exception {
        archive("late", 1);
        write("Fast.rs", """
                // nativeimport: compile_args = ["-Lnative=early", "-L", "late"]
                #[cfg_attr(unix, link(name = "n", kind = "static"))]
                extern "C" { fn n() -> i32; }
                pub fn f() -> i32 { unsafe { n() } }
                """);
        assertThat(f()).isEqualTo(1);
        archive("late", 2);
        assertThat(f()).isEqualTo(2);
        archive("early", 3);
        assertThat(f()).isEqualTo(3);
    }

    @Test
    void anArchiveThatOnlyTheLinkerReadsIsFollowed() throws Exception {
        archive("lib", 1);
        write("script.ld", "INPUT(lib/libn.a)");
        write("Fast.rs", """
                // nativeimport: compile_args = ["-Clink-arg=script.ld"]
                extern "C" { fn n() -> i32; }
                pub fn f() -> i32 { unsafe { n() } }
                """);
        assertThat(f()).isEqualTo(1);
        archive("lib", 2);
        assertThat(f()).isEqualTo(2);
    }

    private void dependency(int value) throws Exception {
        write("deps/dep.txt", "pub const N: i32 = " + value + ";");
        start("rustc", "--crate-type=rlib", "--out-dir=deps", "deps/dep.txt").ok();
    }

    @Test
    void anotherCrateAndAFileOfArgumentsAreFollowed() throws Exception {
        dependency(1);
        write("arguments", "--extern\ndep=deps/libdep.rlib\n");
        write("Fast.rs", """
                // nativeimport: compile_args = ["@arguments"]
                pub fn f() -> i32 { dep::N * if cfg!(tenfold) { 10 } else { 1 } }
                """);
        assertThat(f()).isEqualTo(1);
        dependency(2);
        assertThat(f()).isEqualTo(2);
        write("arguments", "--extern\ndep=deps/libdep.rlib\n--cfg=tenfold\n");
        assertThat(f()).isEqualTo(20);
    }

    @Test
    void aToolchainFileThatAppearsIsNoticed() throws Exception {
        Tools.need("/usr/bin/rustc");
        // Stands in for rustup, which also chooses by the files in and above its folder.
        String chooser =
                "if [ -f ../rust-toolchain.toml ]; then set -- --cfg=pinned \"$@\"; fi; exec /usr/bin/rustc \"$@\"";
        set("env", Map.of("RUSTC", script("../chooser", chooser).toString()));
        write("Fast.rs", "pub fn f() -> bool { cfg!(pinned) }");
        assertThat(f()).isEqualTo(false);
        write("../rust-toolchain.toml", "");
        assertThat(f()).isEqualTo(true);
    }

    @Test
    void whatInlineAssemblyReadsCounts() throws Exception {
        write("Fast.rs", """
                std::arch::global_asm!(".section .rodata", ".globl blob", ".hidden blob", "blob: .incbin \\"n.bin\\"", ".text");
                extern "C" { static blob: u8; }
                pub fn f() -> i32 { unsafe { blob as i32 } }
                """);
        for (int n = 1; n <= 2; n++) {
            write("n.bin", new byte[] {(byte) n});
            assertThat(f()).isEqualTo(n);
        }
    }
}
