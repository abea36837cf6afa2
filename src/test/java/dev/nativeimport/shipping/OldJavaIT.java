package dev.nativeimport.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.support.Run;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class OldJavaIT extends Workspace {
    @Test
    void eachWayInSaysInOneLineWhatItNeeds() throws Exception {
        Path java = Tools.olderJdk().resolve("bin/java");
        write("Fast.c", "int f(void) { return 7; }");
        write("Main.java", "void main() { IO.println(Fast.f()); }");
        cli("package", "Main.java", "-o", "app.jar").ok();
        assertThat(jvm("-jar", "app.jar").ok()).isEqualTo("7");
        String rest = " needs Java \\d+ or later, and .* is Java \\d+\\S* Start it with a newer java.";
        assertThat(start(java, "-jar", Run.JAR, "doctor").exits(1).toString().strip())
                .matches("nativeimport" + rest);
        assertThat(start(java, "-p", Run.JAR, "-m", "dev.nativeimport")
                        .exits(1)
                        .toString()
                        .strip())
                .matches("nativeimport" + rest);
        assertThat(start(java, "-javaagent:" + Run.JAR, "-version")
                        .exits(1)
                        .toString()
                        .strip())
                .matches("nativeimport's agent" + rest);
        assertThat(start(java, "-jar", "app.jar").exits(1).toString().strip()).matches("This program" + rest);
    }
}
