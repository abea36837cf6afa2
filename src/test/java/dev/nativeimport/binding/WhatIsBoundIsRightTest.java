package dev.nativeimport.binding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.abi.model.Member;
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
    private static final String OTHER_CONVENTION = Platform.isWindows() ? "sysv_abi" : "ms_abi";

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void anAliasOrAFoldedFunctionHasItsOwnType(String compiler) throws Exception {
        Tools.need("linux", compiler + " -fuse-ld=gold");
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
        Tools.need("x86-64");
        useCompiler(compiler);
        write("Fast.c", """
                #define API __attribute__((%s))
                typedef int (API *Hook)(int);
                API int other(int a) { return a; }
                int hooked(Hook hook) { return hook(1); }
                int f(void) { return other(1); }
                """.formatted(OTHER_CONVENTION));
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
        if (leftOut().get("make") instanceof String reason) {
            assertThat(compiler + ": " + reason).startsWith("clang").contains("overlap");
        } else {
            assertThat(load("Fast").call("make")).isEqualTo(Map.of("low", 5L, "whole", 7L));
        }
    }

    @Test
    void bigEndianMembersAreNotReadAsOurs() throws Exception {
        Tools.need("gcc -fsso-struct=little-endian");
        useCompiler("gcc");
        write(
                "Fast.c",
                "struct __attribute__((scalar_storage_order(\"big-endian\"))) net { int n; }; struct net one(void) { return (struct net){1}; }");
        assertThat(leftOut().get("one")).contains("big-endian");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void aMacroWithACommaDefinesNothing(String compiler) throws Exception {
        // Other linkers may want even a weak symbol to be defined.
        Tools.need("linux");
        useCompiler(compiler);
        write("Fast.c", """
                extern const int limit __attribute__((weak));
                #define RANGE 1, limit
                #define HIDDEN 1 < 2, limit
                int f(void) { return &limit != 0; }
                """);
        assertThat(f()).isEqualTo(0);
        assertThat(leftOut()).containsKeys("RANGE", "HIDDEN");
    }

    @Test
    void anotherConventionMayComeFromAFlagOrThroughTypeof() throws Exception {
        Tools.need("x86-64");
        set("define_macros", List.of("API=__attribute__((" + OTHER_CONVENTION + "))"));
        write("Fast.c", "int API sub(int a, int b) { return a - b; } __typeof__(sub) *get(void) { return sub; }");
        assertThat(Signatures.of(importer(), "Fast").members()).isEmpty();
        assertThat(leftOut()).containsKeys("sub", "get");
    }

    @Test
    void aNameThatTheLinkerGivesToAnotherDefinitionIsLeftOut() throws Exception {
        Tools.need("linux");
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
        assertThat(leftOut()).containsOnlyKeys("differs", "twice");
        assertThat(List.of(load("Fast").call("agrees", 0), load("Fast").call("same")))
                .containsExactly(2, 4);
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
                .extracting(member ->
                        member.name() + (((Member.Function) member).shim().isEmpty() ? " directly" : " by a shim"))
                .containsExactly("flat directly", "square by a shim");
    }
}
