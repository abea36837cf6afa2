package dev.nativeimport.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.cache.Release;
import dev.nativeimport.support.Run;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** What {@code mvn package} has made. */
class ArtifactsIT {
    private static final String NAME = "nativeimport-" + Release.VERSION;

    private static Path built(String ending) {
        return Run.CHECKOUT.resolve("target/" + NAME + ending);
    }

    private static List<String> files(Path archive) throws IOException {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            return zip.stream()
                    .filter(entry -> !entry.isDirectory())
                    .map(ZipEntry::getName)
                    .toList();
        }
    }

    @Test
    void theArtifactIsTheWholeJarAndExportsOnlyTheApi() throws IOException {
        assertThat(built(".jar")).hasSameBinaryContentAs(Run.JAR);
        ModuleDescriptor module =
                ModuleFinder.of(Run.JAR).find("dev.nativeimport").orElseThrow().descriptor();
        assertThat(module.exports())
                .filteredOn(export -> !export.isQualified())
                .extracting(ModuleDescriptor.Exports::source)
                .containsExactlyInAnyOrder(
                        "dev.nativeimport",
                        "dev.nativeimport.config",
                        "dev.nativeimport.error",
                        "dev.nativeimport.abi");
        assertThat(module.packages()).allMatch(name -> name.startsWith("dev.nativeimport"));
        assertThat(files(Run.JAR))
                .filteredOn(name -> name.matches("dev/nativeimport/abi/\\w+\\.class"))
                .containsExactlyInAnyOrder(
                        "dev/nativeimport/abi/GeneratedFrom.class",
                        "dev/nativeimport/abi/Hold.class",
                        "dev/nativeimport/abi/Instance.class",
                        "dev/nativeimport/abi/Pointer.class");
        assertThat(files(Run.JAR))
                .allMatch(name -> name.matches("module-info.class|dev/nativeimport/.*|META-INF/(?!services/).*"));
    }

    @Test
    void theJavadocHasTheApiAndTheSourcesHaveAll() throws IOException {
        assertThat(files(built("-javadoc.jar")))
                .filteredOn(name -> name.startsWith("dev/"))
                .contains(
                        "dev/nativeimport/NativeImport.html",
                        "dev/nativeimport/config/Settings.html",
                        "dev/nativeimport/error/BuildException.html")
                .allMatch(name -> name.matches("dev/nativeimport/((config|error)/)?(?!Linkage)[\\w.-]+"));
        assertThat(files(built("-sources.jar")))
                .contains(
                        "module-info.java",
                        "dev/nativeimport/cache/Release.java",
                        "dev/nativeimport/gate/OldJava.java",
                        "dev/nativeimport/maven/Fork.java");
    }

    @Test
    void theZipHasAllThatItsDocsLinkTo() throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(built(".zip"))) {
            List<Path> links = new ArrayList<>();
            for (String name : files(built(".zip"))) {
                Path page = zip.getPath(name);
                Pattern.compile("\\]\\(([^)#:]+)[)#]")
                        .matcher(name.endsWith(".md") ? Files.readString(page) : "")
                        .results()
                        .forEach(link ->
                                links.add(page.resolveSibling(link.group(1)).normalize()));
            }
            assertThat(links).contains(zip.getPath(NAME, "examples/maven")).allMatch(Files::exists);
        }
    }
}
