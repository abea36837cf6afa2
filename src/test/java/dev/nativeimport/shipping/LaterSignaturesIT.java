package dev.nativeimport.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.files.Digests;
import dev.nativeimport.files.Encoder;
import dev.nativeimport.host.Host;
import dev.nativeimport.support.Run;
import dev.nativeimport.support.Workspace;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class LaterSignaturesIT extends Workspace {
    @Test
    void aBundleWithAKindOfMemberThatWeDoNotKnowNamesTheReleaseThatWroteIt() throws Exception {
        write("src/Fast.c", "int f(void) { return 1; }");
        write("Main.java", "void main() { Fast.f(); }");
        cli("bundle", "--path", "src", "-d", "classes").ok();
        String classPath = Run.JAR + File.pathSeparator + "classes";
        start(Run.JDK.resolve("bin/javac"), "-cp", classPath, "-d", "classes", "Main.java")
                .ok();

        Path descriptor = root.resolve("classes/META-INF/nativeimport/Fast/module.properties");
        String signatures = Host.CURRENT.platform() + "/signatures";
        byte[] later = new Encoder("nativeimport signatures 2")
                .number(1)
                .string("f")
                .number('z')
                .finish();
        Files.write(descriptor.resolveSibling(signatures), later);
        // Of two lines with one key, the later counts.
        Files.writeString(
                descriptor,
                Files.readString(descriptor) + "nativeimport=9.0\nsha256/" + signatures + "=" + Digests.sha256(later));

        Run run = jvm("--enable-native-access=ALL-UNNAMED", "-cp", classPath, "Main");
        assertThat(run.status()).isOne();
        assertThat(run.err()).contains("unknown kind of member. Use nativeimport 9.0 or later");
    }
}
