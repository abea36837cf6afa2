package dev.nativeimport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nativeimport.error.ConfigException;
import dev.nativeimport.support.Workspace;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** What javac and the class loader see of modules, and how our errors get out of them. */
class JavaOnDemandIT extends Workspace {
    private void generateThenEdit(String folder) throws Exception {
        write("Fast.c", "struct Pair { int a; }; int sum(struct Pair p) { return p.a; }");
        cli("generate", "-d", folder).ok();
        write("Fast.c", "struct Pair { int a, b; }; int sum(struct Pair p) { return p.a + p.b; }");
        write("Main.java", "void main() { IO.println(Fast.sum(new Fast.Pair(1, 2))); }");
    }

    @Test
    void anOldClassOnTheClassPathGivesWayToTheSource() throws Exception {
        generateThenEdit("../generated");
        javac("../generated/Fast.java");
        assertThat(cli("run", "-cp", "classes", "Main.java").ok()).isEqualTo("3");
        write(
                "ByName.java",
                "void main() throws Exception { IO.println(Class.forName(\"Fast$Pair\").getRecordComponents().length); }");
        assertThat(cli("run", "-cp", "classes", "ByName.java").ok()).isEqualTo("2");
    }

    @Test
    void anOldGeneratedSourceOnTheRootGivesWayToo() throws Exception {
        generateThenEdit(".");
        assertThat(importer().classLoader().loadClass("Fast$Pair").getRecordComponents())
                .hasSize(2);
        java("assertThat(Fast.sum(new Fast.Pair(1, 2))).isEqualTo(3);");
    }

    @Test
    void anOldClassThatTheJvmWouldLoadIsNamed() throws Exception {
        generateThenEdit("../generated");
        String classPath = javac("../generated/Fast.java");
        assertThat(jvm("-cp", classPath, "dev.nativeimport.cli.Main", "run", "Main.java")
                        .exits(1)
                        .err())
                .contains("classes/Fast.class", "generate and compile it again");
    }

    @Test
    void anErrorWhileJavacListsAPackageArrivesAsItself() throws Exception {
        write("Fast.c", "");
        write("Main.java", "void main() {}");
        write("../other/nativeimport.toml", "exclude = [");
        assertThat(cli("run", "-cp", "../other", "Main.java").exits(1).err())
                .startsWith("nativeimport: ")
                .contains("nativeimport.toml:1")
                .doesNotContain("Exception");
    }

    @Test
    void anErrorWhileJavacReadsAModuleArrivesAsItself() throws Exception {
        write("Fast.c", "");
        write("Fast.cpp", "");
        assertThatThrownBy(() -> java("Fast.f();"))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("two sources");
    }

    @Test
    void sayingWhyAProgramIsCompiledDoesNotNeedAModuleThatItHasDropped() throws Exception {
        write("Fast.c", "int f(void) { return 1; }");
        write("Main.java", "void main() { Fast.f(); }");
        cli("run", "Main.java").ok();
        Files.delete(root.resolve("Fast.c"));
        write("Main.java", "void main() { IO.println(2); }");
        assertThat(cli("run", "-v", "Main.java").ok()).isEqualTo("2");
    }
}
