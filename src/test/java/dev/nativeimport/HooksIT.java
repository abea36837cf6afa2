package dev.nativeimport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nativeimport.error.BuildException;
import dev.nativeimport.support.Run;
import dev.nativeimport.support.Workspace;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a hook does, the build ends. */
class HooksIT extends Workspace {
    private static final String NATIVEIMPORT = Run.JAVA + " -XX:TieredStopAtLevel=1 -jar " + Run.JAR;

    private void afterBuild(String commands) throws IOException {
        script("hook", commands);
        write("Fast.c", "// nativeimport: after_build = ['./hook']\nint f(void) { return 1; }");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mv $NATIVE_LIBRARY shipped.so", "rm $NATIVE_LIBRARY", "echo signed > $NATIVE_LIBRARY"})
    void aHookThatLeavesNoLibraryIsNamed(String commands) throws Exception {
        afterBuild(commands);
        assertThatThrownBy(this::f)
                .isInstanceOf(BuildException.class)
                .hasMessageContainingAll("after_build", "Fast.c:1", "libFast.so");
    }

    @Test
    void aHookMayStripAndSignTheLibraryInPlace() throws Exception {
        afterBuild("strip $NATIVE_LIBRARY && echo signature >> $NATIVE_LIBRARY");
        assertThat(f()).isEqualTo(1);
    }

    @Test
    void aHookThatBuildsItsOwnModuleIsNamed() throws Exception {
        afterBuild(NATIVEIMPORT + " build Fast");
        assertThat(cli("build").exits(1).err()).contains("after_build", "runs the same hook again");
    }

    @Test
    void aHookMayBundleItsOwnModuleIfItKnowsToStop() throws Exception {
        afterBuild("[ -n \"$INNER\" ] || INNER=1 " + NATIVEIMPORT + " bundle -d out Fast");
        cli("build").ok();
        assertThat(root.resolve("out/Fast.class")).exists();
    }
}
