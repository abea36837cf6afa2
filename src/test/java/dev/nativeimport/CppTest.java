package dev.nativeimport;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CppTest extends Workspace {
    @ParameterizedTest
    @ValueSource(strings = {"g++", "clang++"})
    void freeFunctionsTakeLibraryTypesAndThrow(String compiler) throws Exception {
        useCompiler(compiler);
        write("helper.c", "int from_c(int x) { int class = x; return class + 1; }");
        write("Fast.cpp", """
                // nativeimport: export = ["geo"]
                // nativeimport: sources = ["helper.c"]
                // nativeimport: optimize = "debug"
                #include <span>
                #include <stdexcept>
                #include <string>
                #include <string_view>
                #include <vector>
                #define LIMIT 3
                enum class Color { Red = 2 };
                class Secret { int x = 0; public: int get(); };
                int Secret::get() { return x; }
                extern "C" int from_c(int);
                int twice(int x) { return from_c(2 * x) - 1; }
                double twice(double x) { return 2 * x; }
                std::string twice(const std::string &s) { return s + s; }
                std::string_view tail(std::string_view s) { return s.substr(1); }
                std::vector<long> iota(int n) { std::vector<long> v; while (n--) v.push_back(n); return v; }
                double sum(std::span<const double> xs, std::vector<float> more) { return xs[0] + xs.back() + more[0]; }
                void bump(std::vector<int> &v, std::span<short> s, int &out, const int &by) { v[0] += by; s[0] += by; out = by; }
                void grow(std::vector<int> &v) { v.push_back(1); }
                int code(Color c) { return (int)c; }
                void fail(int how) { if (how == 1) throw std::out_of_range("too far"); if (how == 2) throw 42; }
                int needs(Secret s) { return s.get(); }
                namespace geo {
                  struct Point { int x; double y; };
                  Point move(const Point &p, Point by) { return {p.x + by.x, p.y + by.y}; }
                }
                namespace other { int hidden() { return 1; } }
                """);
        java("""
                assertThat(List.of(Fast.twice(2), Fast.twice(2.5), Fast.twice("a\\0é"), Fast.tail("abc"), Fast.LIMIT(), Fast.code(Fast.Color_Red()))).containsExactly(4, 5.0, "a\\0éa\\0é", "bc", 3, 2);
                assertThat(Fast.iota(2)).containsExactly(1, 0);
                assertThat(Fast.iota(0)).isEmpty();
                assertThat(Fast.sum(new double[] {1, 2}, new float[] {4})).isEqualTo(7);
                int[] v = {1}, out = {0};
                short[] s = {2};
                Fast.bump(v, s, out, 5);
                assertThat(List.of(v[0], (int) s[0], out[0])).containsExactly(6, 7, 5);
                assertThatThrownBy(() -> Fast.bump(v, s, (int[]) null, 1)).hasMessageContaining("reference");
                assertThatThrownBy(() -> Fast.grow(v)).isInstanceOf(NativeException.class).hasMessageContaining("resized");
                assertThatThrownBy(() -> Fast.fail(1)).isInstanceOf(NativeException.class).hasMessage("std::out_of_range: too far");
                assertThatThrownBy(() -> Fast.fail(2)).isInstanceOf(NativeException.class).hasMessage("int: 42");
                assertThat(Fast.move(new Fast.Point(1, 2), new Fast.Point(3, 4))).isEqualTo(new Fast.Point(4, 6));
                NativeModule module = NativeImport.module(Fast.class);
                assertThat(List.of(module.call("twice", 1), module.call("twice", 1.0), module.call("twice", "1"))).containsExactly(2, 2.0, "11");
                assertThatThrownBy(() -> module.call("needs")).hasMessageContaining("needs the class Secret");
                assertThat(Fast.class.getDeclaredMethods()).extracting("name").containsOnly("twice", "tail", "iota", "sum", "bump", "grow", "code", "fail", "move", "from_c", "LIMIT", "Color_Red");
                """);
    }

    @Test
    void ofOverloadsThatJavaCannotTellApartTheExactOneRuns() throws Exception {
        Tools.need("g++");
        write(
                "Fast.cpp",
                "int w(unsigned) { return 1; } int w(long) { return 2; } int p(int *) { return 1; } int p(void *) { return 2; } void swap(int &a, int &b) { int t = a; a = b; b = t; }");
        java("""
            assertThat(List.of(Fast.w(1), Fast.p(new int[1]), Fast.p(arena.allocate(4)))).containsExactly(2, 1, 2);
            int[] b = {5};
            Fast.swap(new int[0], b);
            assertThat(b).containsExactly(0);
            """);
        assertThat(importer().build("Fast").resolveSibling("generated.java"))
                .content()
                .contains("int w(unsigned int)</code>: in Java it would have");
    }

    @Test
    void aStaticInAnInlineFunctionIsFreshAfterAReload() throws Exception {
        Tools.need("g++");
        String source = "inline int &cell() { static int value = %d; return value; }\nint f() { return cell()++; }";
        write("Fast.cc", source.formatted(1));
        NativeModule module = load("Fast");
        assertThat(module.call("f")).isEqualTo(1);
        write("Fast.cc", source.formatted(7));
        module.reload();
        assertThat(module.call("f")).isEqualTo(7);
    }
}
