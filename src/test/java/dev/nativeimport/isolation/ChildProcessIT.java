package dev.nativeimport.isolation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.host.Platform;
import dev.nativeimport.support.Run;
import dev.nativeimport.support.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The process that an isolated module runs in. */
class ChildProcessIT extends Workspace {

    @Test
    void anIsolatedChildPrintsInOrderAndDiesWithItsParent() throws Exception {
        write(
                "Fast.c",
                "// nativeimport: isolate = true\n#include <stdio.h>\nvoid spin(void) { printf(\"spinning\"); for (;;); }");
        write("Main.java", "void main() { IO.print(\"before \"); Fast.spin(); }");
        Run run = cli("run", "Main.java").await("before spinning");
        ProcessHandle child = run.process
                .children()
                .filter(each -> each.info().command().orElse("").contains("java"))
                .findFirst()
                .orElseThrow();
        if (Platform.isWindows()) {
            // There Java tells no process's arguments, and so the folder is unknown.
            run.process.destroyForcibly();
            Run.until(() -> !child.isAlive(), child::toString);
            return;
        }
        Path folder = Path.of(
                List.of(child.info().arguments().orElseThrow()).reversed().get(1));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)))
                .isEqualTo("rwx------");
        run.process.destroyForcibly();
        // Where nothing reaps orphans, a dead one stays listed, with no command.
        Run.until(() -> child.info().command().isEmpty() && !Files.exists(folder), child::toString);
    }
}
