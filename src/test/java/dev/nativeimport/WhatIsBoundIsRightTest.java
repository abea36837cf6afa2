package dev.nativeimport;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.abi.Member;
import dev.nativeimport.host.Platform;
import dev.nativeimport.support.Signatures;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Types come from the compiler, and FFM alone makes only the calls that it is known to get right. */
class WhatIsBoundIsRightTest extends Workspace {
    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void alignmentIsKeptAndCopiesHaveIt(String compiler) throws Exception {
        useCompiler(compiler);
        write("Fast.c", """
                typedef struct { double v[8]; } Vec __attribute__((aligned(64)));
                typedef double Lane __attribute__((aligned(256)));
                struct page { _Alignas(1024) char first; };
                struct outer { char c; Vec in; };
                long rest(Vec *v, struct outer *o) { return 0; }
                long lane(const char *before, double *same, Lane *p) { return (long)p; }
                long page(const char *before, struct page *p) { return (long)p; }
                """);
        java("""
                assertThat(List.of(Fast.Vec.LAYOUT.byteAlignment(), Fast.outer.LAYOUT.byteAlignment())).containsOnly(64L);
                double[] both = {1};
                for (int i = 0; i < 9; i++) {
                  assertThat(Fast.lane("x".repeat(11 * i), both, both) % 256).isZero();
                  assertThat(Fast.page("x".repeat(50 * i), MemorySegment.ofArray(new byte[1024])) % 1024).isZero();
                }
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void atomicAndHugeStructsCrossByValue(String compiler) throws Exception {
        useCompiler(compiler);
        write("Fast.c", """
                struct stats { _Atomic int hits; int misses; };
                struct stats swap(struct stats s) { struct stats t = { s.misses, s.hits }; return t; }
                typedef struct { double m[128]; } Big;
                double first(Big b) { return b.m[0]; }
                typedef struct { long m[60]; } Half;
                long both(Half a, Half b) { return a.m[0] + b.m[59]; }
                long back(long (*f)(Half, Half)) { Half a = {{40}}, b = {{2}}; return f(a, b); }
                """);
        set("errno", "both");
        java("""
                assertThat(Fast.swap(new Fast.stats(40, 2))).isEqualTo(new Fast.stats(2, 40));
                assertThat(Fast.first(new Fast.Big(new double[] {42}))).isEqualTo(42);
                assertThat(Fast.both(new Fast.Half(new long[] {42}), new Fast.Half(new long[0]))).isEqualTo(42);
                assertThat(Fast.back((a, b) -> a.m()[0] + b.m()[0])).isEqualTo(42);
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void aCallbackIsBoundOnlyIfNoBitFieldHidesInItsStructs(String compiler) throws Exception {
        useCompiler(compiler);
        write("Fast.c", """
                #define GAP int : 8;
                struct padded { float f; double d; };
                struct hiding { float g; GAP double e; };
                union either { float one; GAP };
                double plain(double (*f)(struct padded)) { return f((struct padded){40, 2}); }
                double odd(double (*f)(struct hiding)) { return f((struct hiding){40, 2}); }
                double (*returned(void))(struct hiding) { return 0; }
                float direct(union either e) { return e.one; }
                """);
        java("""
                assertThat(Fast.plain(v -> v.f() + v.d())).isEqualTo(42);
                assertThat(Fast.direct(Fast.either.ofOne(42))).isEqualTo(42);
                """);
        assertThat(Signatures.of(importer(), "Fast").leftOut())
                .containsEntry("odd", "a function pointer cannot pass struct hiding by value")
                .containsKey("returned");
    }

    @Test
    void anOlderGccCountsABitFieldOfNoWidth() throws Exception {
        useCompiler("gcc-11");
        write("Fast.c", "struct pair { float a; int : 0; float b; }; float sum(struct pair p) { return p.a + p.b; }");
        java("assertThat(Fast.sum(new Fast.pair(40, 2))).isEqualTo(42);");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void anAliasOrAFoldedFunctionHasItsOwnType(String compiler) throws Exception {
        Tools.need("ld.gold");
        useCompiler(compiler);
        set("compile_args", "-w -ffunction-sections");
        set("link_args", "-fuse-ld=gold -Wl,--icf=all");
        write("Fast.c", """
                int minus(void) { return -1; }
                unsigned most(void) { return -1; }
                unsigned alias(void) __attribute__((alias("minus")));
                """);
        assertThat(List.of("minus", "most", "alias"))
                .map(load("Fast")::call)
                .containsExactly(-1, 4294967295L, 4294967295L);
    }

    @Test
    void twoStructsOfOneNameAreTwoRecords() throws Exception {
        Tools.need("g++");
        write("Fast.cpp", """
                // nativeimport: export = ["screen", "world"]
                namespace hidden { class Point { int x, y; }; }
                int handle(hidden::Point *p) { return 0; }
                namespace screen { struct Point { short x; };          int pixel(const Point *p) { return p->x; } }
                namespace world  { struct Point { unsigned short x; }; int metre(const Point *p) { return p->x; } }
                """);
        java("""
                MemorySegment ones = arena.allocateFrom(JAVA_SHORT, (short) -1);
                assertThat(List.of(Fast.metre(ones), Fast.Point.read(ones).x())).containsOnly(65535);
                assertThat(List.of(Fast.pixel(ones), (int) Fast.Point_.read(ones).x())).containsOnly(-1);
                """);
    }

    @Test
    void oneStructThatTwoFilesIncludeIsOneRecord() throws Exception {
        write("p.h", "struct p { int x; };");
        write("other.c", "#include \"p.h\"\nint get(struct p *p) { return p->x; }");
        write(
                "Fast.c",
                "// nativeimport: sources = ['other.c']\n#include \"p.h\"\nstruct p make(void) { return (struct p){1}; }");
        assertThat(Signatures.of(importer(), "Fast").types()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void anotherCallingConventionIsNotCalledAsOurs(String compiler) throws Exception {
        Tools.need(System.getProperty("os.arch").equals("amd64"), "ms_abi is for x86-64");
        useCompiler(compiler);
        write("Fast.c", """
                #define API __attribute__((ms_abi))
                typedef int (API *Hook)(int);
                API int windows(int a) { return a; }
                int hooked(Hook hook) { return hook(1); }
                int f(void) { return windows(1); }
                """);
        assertThat(Signatures.of(importer(), "Fast").members())
                .extracting(Member::name)
                .containsExactly("f");
    }

    @Test
    void aSourceMayChooseTheFormOfItsStrings() throws Exception {
        useCompiler("g++");
        write(
                "Fast.cpp",
                "#define _GLIBCXX_USE_CXX11_ABI 0\n#include <string>\nstd::string twice(const std::string &s) { return s + s; }");
        assertThat(load("Fast").call("twice", "ab")).isEqualTo("abab");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void aBitFieldAsWideAsItsTypeIsReadAtItsPlaceOrNotAtAll(String compiler) throws Exception {
        useCompiler(compiler);
        write("Fast.c", """
                struct date { unsigned days : 32; unsigned valid : 1; };
                struct date today(void) { return (struct date){7, 1}; }
                struct __attribute__((packed)) shifted { unsigned low : 3; unsigned whole : 32; };
                struct shifted make(void) { return (struct shifted){5, 7}; }
                """);
        assertThat(load("Fast").call("today")).isEqualTo(Map.of("days", 7L, "valid", 1L));
        if (Signatures.of(importer(), "Fast").leftOut().get("make") instanceof String reason) {
            assertThat(compiler + ": " + reason).startsWith("clang").contains("overlap");
        } else {
            assertThat(load("Fast").call("make")).isEqualTo(Map.of("low", 5L, "whole", 7L));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void aTransparentUnionIsAlignedAsItsMembers(String compiler) throws Exception {
        useCompiler(compiler);
        write("Fast.c", """
                typedef union { int *one; long *other; } Either __attribute__((transparent_union));
                int first(Either either) { return *either.one; }
                """);
        java("""
                assertThat(Fast.Either.LAYOUT.byteAlignment()).isEqualTo(8);
                MemorySegment number = Arena.global().allocateFrom(ValueLayout.JAVA_INT, 42);
                assertThat(Fast.first(Fast.Either.read(Arena.global().allocateFrom(ValueLayout.ADDRESS, number)))).isEqualTo(42);
                """);
    }

    @Test
    void bigEndianMembersAreNotReadAsOurs() throws Exception {
        write(
                "Fast.c",
                "struct __attribute__((scalar_storage_order(\"big-endian\"))) net { int n; }; struct net one(void) { return (struct net){1}; }");
        assertThat(Signatures.of(importer(), "Fast").leftOut().get("one")).contains("big-endian");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void aMacroIsAStringOnlyIfNoByteIsLost(String compiler) throws Exception {
        useCompiler(compiler);
        write("Fast.c", """
                #define SIGNATURE "\\x89PNG"
                #define MAGIC ((const unsigned char[]){1, 2, 3})
                #define WORD "caf\\xc3\\xa9"
                """);
        java("""
                assertThat(Fast.SIGNATURE()).containsExactly(0x89, 'P', 'N', 'G', 0);
                assertThat(Fast.MAGIC()).containsExactly(1, 2, 3);
                assertThat(Fast.WORD()).isEqualTo("caf\\u00e9");
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void aMacroWithACommaDefinesNothing(String compiler) throws Exception {
        useCompiler(compiler);
        write("Fast.c", """
                extern const int limit __attribute__((weak));
                #define RANGE 1, limit
                #define HIDDEN 1 < 2, limit
                int f(void) { return &limit != 0; }
                """);
        assertThat(f()).isEqualTo(0);
        assertThat(Signatures.of(importer(), "Fast").leftOut()).containsKeys("RANGE", "HIDDEN");
    }

    @Test
    void whatCppCannotShowOrNameIsLeftOut() throws Exception {
        useCompiler("g++");
        write("Fast.cpp", """
                #include <cstdio>
                #include <string_view>
                #include <type_traits>
                #define VIEW std::string_view("abc")
                #define SAME std::is_same<int, int>::value
                struct R { long a, b; };
                auto local() { struct R { double a, b; }; std::fflush(stdout); return R{1.5, 2.5}; }
                using Gap = struct { float f; int : 8; double d; };
                extern "C" float first(Gap gap) { return gap.f; }
                extern "C" float gapped(float (*f)(Gap)) { return 0; }
                struct Sample { enum Kind : int { A }; float x; double y; };
                double sampled(double (*f)(Sample)) { return f(Sample{1.5f, 2.5}); }
                """);
        assertThat(Signatures.of(importer(), "Fast").leftOut()).containsKeys("VIEW", "local", "gapped");
        java("""
                assertThat(Fast.SAME()).isTrue();
                assertThat(Fast.first(new Fast.Gap(1.5f, 2.5))).isEqualTo(1.5f);
                assertThat(Fast.sampled(s -> s.x() + s.y())).isEqualTo(4.0);
                """);
    }

    @Test
    void anotherConventionMayComeFromAFlagOrThroughTypeof() throws Exception {
        Tools.need(Platform.arch().equals("x86_64"), "ms_abi is for x86-64");
        set("define_macros", List.of("API=__attribute__((ms_abi))"));
        write("Fast.c", "int API sub(int a, int b) { return a - b; } __typeof__(sub) *get(void) { return sub; }");
        assertThat(Signatures.of(importer(), "Fast").members()).isEmpty();
    }

    @Test
    void aNameThatTheLinkerGivesToAnotherDefinitionIsLeftOut() throws Exception {
        write("versions.map", "V1 { global: *; }; V2 { global: twice; same; } V1;");
        write("strong.c", "double differs(double x) { return x; } int agrees(const int y) { return 2; }");
        write("Fast.c", """
                // nativeimport: sources = ["strong.c"]
                // nativeimport: link_args = ["-Wl,--version-script=versions.map"]
                __attribute__((weak)) int differs(int x) { return x; }
                __attribute__((weak)) int agrees(int x) { return 1; }
                int twice(int x) { return x; }
                double twice_new(double x) { return 2 * x; }
                __asm__(".symver twice_new,twice@@V2; .symver twice,twice@V1,remove");
                int same(void) { return 4; }
                double same_old(void) { return 3; }
                __asm__(".symver same_old,same@V1");
                """);
        assertThat(Signatures.of(importer(), "Fast").leftOut()).containsOnlyKeys("differs", "twice");
        assertThat(List.of(load("Fast").call("agrees", 0), load("Fast").call("same")))
                .containsExactly(2, 4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void theAlignmentOfATypedefDoesNotKeepAStructFromCallbacks(String compiler) throws Exception {
        useCompiler(compiler);
        write("Fast.c", """
                typedef struct { int x; } Small __attribute__((aligned(16)));
                typedef struct { double v[8]; } Large __attribute__((aligned(64)));
                int small(Small (*f)(Small)) { return f((Small){7}).x; }
                double large(double (*f)(long, Large)) { return f(1, (Large){{1, 2}}); }
                Large made(void) { return (Large){{3}}; }
                """);
        java("""
                assertThat(Fast.small(s -> new Fast.Small(s.x() + 1))).isEqualTo(8);
                assertThat(Fast.large((n, l) -> n + l.v()[1])).isEqualTo(3.0);
                assertThat(Fast.made().v()[0]).isEqualTo(3.0);
                """);
    }

    @Test
    void aClassThatWasGeneratedWithLessAlignmentStillBinds() throws Exception {
        String source = "typedef struct { int x; } Small %s; int get(Small s) { return s.x; }";
        write("Fast.c", source.formatted(""));
        java("""
                write("Fast.c", "%s");
                NativeImport.module(Fast.class).reload();
                assertThat(Fast.get(new Fast.Small(7))).isEqualTo(7);
                """.formatted(source.formatted("__attribute__((aligned(16)))")));
    }

    @Test
    void onAarch64FloatsInNestedArraysGoThroughAShim() throws Exception {
        useCompiler("aarch64-linux-gnu-gcc");
        write("Fast.c", """
                struct flat { float m[4]; };
                struct square { float m[2][2]; };
                float flat(struct flat s) { return s.m[3]; }
                float square(struct square s) { return s.m[1][1]; }
                """);
        assertThat(Signatures.of(importer(), "Fast").members())
                .extracting(member -> ((Member.Function) member).shim().isEmpty())
                .containsExactly(true, false);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void aPackedMemberDoesNotLowerTheAlignmentOfItsOwner(String compiler) throws Exception {
        useCompiler(compiler);
        write("Fast.c", """
                struct __attribute__((packed)) tight { int a, b; };
                typedef long loose __attribute__((aligned(4)));
                struct one { char c; struct tight t; double d; };
                struct other { int i; loose l; double d; };
                void use(struct one *one, struct other *other) {}
                """);
        java(
                "assertThat(List.of(Fast.one.LAYOUT.byteAlignment(), Fast.other.LAYOUT.byteAlignment())).containsOnly(8L);");
    }
}
