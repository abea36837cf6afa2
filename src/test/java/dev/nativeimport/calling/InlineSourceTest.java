package dev.nativeimport.calling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nativeimport.NativeModule;
import dev.nativeimport.error.BindingException;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.support.Workspace;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

/** A source that is given as a string has no class. */
class InlineSourceTest extends Workspace {

    interface Kernels {
        int addTwo(int a, int b);

        String wrong(int a);

        default int addThree(int a, int b, int c) {
            return addTwo(addTwo(a, b), c);
        }
    }

    private NativeModule compile(String source) {
        return importer().compile("c", source);
    }

    @Test
    void itIsCalledByName() {
        NativeModule module = compile("""
        int add_two(int a, int b) { return a + b; }
        double half(double x) { return x / 2; }
        struct p { int x; } origin(void) { return (struct p){4}; }
        """);
        assertThat(module.call("add_two", 1, 2L)).isEqualTo(3);
        assertThat(module.call("half", 3)).isEqualTo(1.5);
        assertThat(module.call("origin")).isEqualTo(Map.of("x", 4));
        assertThatThrownBy(() -> module.call("add_two", 1))
                .isInstanceOf(BindingException.class)
                .hasMessageContaining("int add_two(int a, int b)");
        assertThatThrownBy(() -> module.call("add_two", "1", 2)).isInstanceOf(BindingException.class);
        assertThatThrownBy(() -> module.call("add_two", 1L << 40, 2)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> module.call("add_twp")).hasMessageContaining("Did you mean add_two?");
    }

    @Test
    void itIsCalledThroughInterfaces() {
        NativeModule module = compile("""
        int add_two(int a, int b) { return a + b; }
        int wrong(int a) { return a; }
        int applyAsInt(int x) { return -x; }
        """);
        assertThat(module.as(Kernels.class).addThree(1, 2, 3)).isEqualTo(6);
        assertThat(module.as(IntUnaryOperator.class).applyAsInt(2)).isEqualTo(-2);
        assertThatThrownBy(() -> module.as(Kernels.class).wrong(1)).isInstanceOf(BindingException.class);
    }

    @Test
    void itsLanguageMustBeOneOfOurs() {
        assertThatThrownBy(() -> importer().compile("cobol", "")).isInstanceOf(ConfigException.class);
    }
}
