package dev.nativeimport.javac;

import dev.nativeimport.files.CodeSources;
import dev.nativeimport.source.JavaNames;
import dev.nativeimport.startup.StartupTrick;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;

/** Our classes for javac, from the jar that the JVM has open already. */
@StartupTrick(
        "javac would mount the jar as a file system and walk it, which takes as long as to compile a small program")
final class OwnJar implements Closeable {
    private static final String ENDING = ".class";
    private static final String TOP = JavaNames.packageOf(OwnJar.class.getPackageName());

    final Path path;
    private final JarFile jar;
    private final List<String> entries = new ArrayList<>();

    private OwnJar(Path path) throws IOException {
        this.path = path;
        this.jar = new JarFile(path.toFile(), false);
        for (ZipEntry entry : Collections.list(jar.entries())) {
            if (entry.getName().endsWith(ENDING) && !entry.getName().equals("module-info.class")) {
                entries.add(entry.getName());
            }
        }
    }

    /** Returns null unless our classes are in a jar that has no others and leads to none. */
    static @Nullable OwnJar open() throws IOException {
        if (!(CodeSources.of(OwnJar.class) instanceof Path path) || !Files.isRegularFile(path)) {
            return null;
        }
        OwnJar own = new OwnJar(path);
        String folder = TOP.replace('.', '/') + "/";
        if (own.entries.stream().allMatch(name -> name.startsWith(folder))
                && !(own.jar.getManifest() instanceof Manifest manifest
                        && manifest.getMainAttributes().containsKey(Attributes.Name.CLASS_PATH))) {
            return own;
        }
        own.close();
        return null;
    }

    /** Returns the binary names of the classes of a package. */
    List<String> classesIn(String packageName) {
        String folder = packageName.replace('.', '/') + "/";
        List<String> names = new ArrayList<>();
        for (String entry : packageName.startsWith(TOP) ? entries : List.<String>of()) {
            if (entry.startsWith(folder) && entry.indexOf('/', folder.length()) < 0) {
                names.add(entry.substring(0, entry.length() - ENDING.length()).replace('/', '.'));
            }
        }
        return names;
    }

    InputStream read(String className) throws IOException {
        return jar.getInputStream(jar.getEntry(className.replace('.', '/') + ENDING));
    }

    @Override
    public void close() throws IOException {
        jar.close();
    }
}
