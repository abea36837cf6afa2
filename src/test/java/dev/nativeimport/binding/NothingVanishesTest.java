package dev.nativeimport.binding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.abi.model.Member;
import dev.nativeimport.host.Platform;
import dev.nativeimport.support.Signatures;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each public name of a C or C++ module is bound, or has a reason that is true. */
class NothingVanishesTest extends Workspace {
    /** The table has each name that is left out, and a part of its reason. */
    private void leavesOut(String table) throws IOException {
        Map<String, String> expected = table.lines()
                .map(row -> row.split(" +\\| ", 2))
                .collect(Collectors.toMap(row -> row[0], row -> row[1]));
        assertThat(leftOut())
                .containsOnlyKeys(expected.keySet())
                .allSatisfy((name, reason) -> assertThat(reason).as(name).contains(expected.get(name)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void inC(String compiler) throws Exception {
        useCompiler(compiler);
        write("own.h", """
                #ifndef OWN_H
                #define OWN_H
                #define RATE 2.5;
                #define MAX(a, b) a
                #define HERE __LINE__
                typedef struct point { int x; } Point;
                struct unused { enum { INNER } kind; };
                struct handle;
                typedef int (*Visitor)(int), Count;
                static inline int helper(void) { return 1; }
                int elsewhere(void), (*hook)(void);
                #endif
                """);
        write("Fast.c", """
                #include "own.h"
                static const int limit = 3;
                static int secret(void) { return limit; }
                #ifndef _WIN32
                __attribute__((visibility("hidden"))) int inside(void) { return secret(); }
                #endif
                int llvm_version(Point p, struct handle *h) { return 0; }
                int old(a, b) int a; int b; { return a + b; }
                """);
        assertThat(Signatures.of(importer(), "Fast").members())
                .extracting(Member::name)
                .containsExactly("INNER", "hook", "llvm_version", "old", "limit");
        leavesOut("""
                OWN_H         | no value
                RATE          | it has ";"
                MAX           | with arguments
                HERE          | __LINE__
                struct point  | under the name Point
                struct handle | only pointers
                Count         | another name
                helper        | static; list it under export
                elsewhere     | no ordinary definition
                """ + (Platform.isWindows() ? "" : "inside | hidden"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void inCpp(String compiler) throws Exception {
        Tools.need((compiler.equals("gcc") ? "g++" : "clang++") + " -std=c++2a");
        useCppCompiler(compiler);
        write("Fast.cpp", """
                #include <initializer_list>
                class Tally {
                  int count{0};
                  void reset() {}
                 public:
                  explicit Tally(int start) : count{start} {}
                  void bump(int by) { count += by; }
                  bool operator<(const Tally &other) const { return count < other.count; }
                  int operator+(int more) const { return count + more; }
                };
                struct Plain { int x; int twice() const { return 2 * x; } };
                template <class T, int N = (1 > 2)> T largest(T a) { return a; }
                template <class T> requires (sizeof(T) > 1) && true T fussy(T a) requires requires { a + a; } { return a; }
                inline int small() { return 1; }
                constexpr int kSize = 4;
                using Number = double;
                enum class Unused { A };
                namespace tools { int deep() { return 1; } }
                namespace { int secret() { return 1; } }
                int use(Plain p) { return secret(); }
                """);
        leavesOut("""
                Tally::operator+ | operator that Java has no method for
                largest          | template
                fussy            | template
                small            | inline
                Number           | no code uses it
                enum Unused      | as a number
                Unused::A        | does not use its enum
                tools::deep      | add "tools" to export
                """);
    }

    @Test
    void whatOnlyAHelperIncludesIsListedToo() throws Exception {
        write("part.h", "#define PART 1\nstruct part { int x; };");
        write("part.c", "#include \"part.h\"\n#define PRIVATE 2\nint f(void) { return PART; }");
        write("Fast.c", "// nativeimport: sources = ['part.c']\n");
        leavesOut("""
                PART | does not include its header
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void macrosAndSymbolsUnderOtherNames(String compiler) throws Exception {
        Tools.need("linux");
        useCompiler(compiler);
        write("Fast.c", """
                // nativeimport: export = ["__STDC_ISO_10646__"]
                #include <features.h>
                #include <stddef.h>
                #define WIDTH 3
                #pragma push_macro("WIDTH")
                #undef WIDTH
                #define WIDTH(x) x
                #pragma pop_macro("WIDTH")
                #define ALIGN offsetof(struct { char c; double d; }, d)
                #define JOIN(a, b) a##b
                #define ALSO_JOIN JOIN
                #define hash JOIN(my_, hash)
                int hash(void) { return 1; }
                int renamed(void) __asm__("other");
                int renamed(void) { return 2; }
                __asm__(".globl label; label:");
                struct table { void (*visit)(struct visitor *); };
                """);
        set("compile_args", "-w");
        assertThat(Signatures.of(importer(), "Fast").members())
                .extracting(Member::name)
                .containsExactly("ALIGN", "WIDTH", "__STDC_ISO_10646__", "my_hash", "other", "hash");
        leavesOut("""
                JOIN           | with arguments
                ALSO_JOIN      | another name for JOIN
                renamed        | assembler, other
                label          | no debug info
                struct visitor | incomplete
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void friendsBindingsAndNestedTypes(String compiler) throws Exception {
        Tools.need((compiler.equals("gcc") ? "g++" : "clang++") + " -std=c++2a");
        useCppCompiler(compiler);
        write("Fast.cpp", """
                struct Outer { struct Inner { int a; } in; friend int befriended(Outer) { return 1; } };
                int f(Outer o) { return o.in.a; }
                struct Unused { int x, y; };
                auto [left, right] = Unused{1, 2};
                namespace ns { inline int quick() { return 1; } }
                """);
        leavesOut("""
                befriended    | friend
                left          | structured binding
                right         | structured binding
                ns::quick     | inline
                """);
    }
}
