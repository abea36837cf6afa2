package dev.nativeimport.bundle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.Limits;
import dev.nativeimport.source.JavaNames;
import dev.nativeimport.stored.BundleFormat;
import dev.nativeimport.stored.ModuleMark;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/**
 * The bundle that was shipped with a class, in the same jar. That is the right one where a tool such as maven-shade has
 * renamed the class, or has left the bundle of another copy under this one's name.
 */
public final class OwnBundle {
    private OwnBundle() {}

    /** Returns null unless the loader has a marked class of this name, and its jar a bundle for it. */
    public static @Nullable Bundle of(ClassLoader loader, String className) {
        String file = className.replace('.', '/') + ".class";
        URL url = JavaNames.isClassName(className) ? loader.getResource(file) : null;
        ModuleMark mark = url == null ? null : markOf(url);
        if (url == null || mark == null || !JavaNames.isClassName(mark.module())) {
            return null;
        }
        // It may have been renamed along with the class.
        if (named(className, loader, top(url, file)) instanceof Bundle bundle) {
            return bundle;
        }
        Bundle bundle = named(mark.module(), loader, top(url, file));
        if (bundle != null && !bundle.sourceDigest().equals(mark.sourceDigest())) {
            throw new BuildException(
                    className + " was bundled as " + mark.module() + ", but " + bundle.place()
                            + " is that of another source. Where two modules of one name go into a jar, relocate the bundle along with its class.");
        }
        return bundle;
    }

    private static @Nullable Bundle named(String module, ClassLoader loader, String top) {
        return Bundle.at(module, new InJarOf(loader, top, BundleFormat.FOLDER + module + "/"));
    }

    private static @Nullable ModuleMark markOf(URL url) {
        try {
            byte[] classFile = read(url);
            return new String(classFile, ISO_8859_1).contains(ModuleMark.NAME) ? ModuleMark.read(classFile) : null;
        } catch (IOException | IllegalArgumentException _) {
            // The JVM will say what is wrong with it.
            return null;
        }
    }

    /** Returns what comes before a resource's name in its URL, where the name may be escaped. */
    private static String top(URL url, String name) {
        String text = url.toString();
        int end = text.length();
        for (String _ : name.split("/", -1)) {
            end = text.lastIndexOf('/', end - 1);
        }
        return text.substring(0, end + 1);
    }

    private static byte[] read(URL url) throws IOException {
        URLConnection connection = url.openConnection();
        // A jar in the JDK's cache would stay open after its loader is closed.
        connection.setUseCaches(false);
        try (InputStream in = connection.getInputStream()) {
            return in.readNBytes(Limits.BINARY_FILE);
        }
    }

    record InJarOf(ClassLoader loader, String top, String folder) implements Bundle.Location {
        @Override
        public byte @Nullable [] read(String file) throws IOException {
            for (URL url : Collections.list(loader.getResources(folder + file))) {
                if (OwnBundle.top(url, folder + file).equals(top)) {
                    return OwnBundle.read(url);
                }
            }
            return null;
        }

        @Override
        public String toString() {
            return top + folder;
        }
    }
}
