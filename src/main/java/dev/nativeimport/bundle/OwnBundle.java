package dev.nativeimport.bundle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nativeimport.console.Messages;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.Limits;
import dev.nativeimport.host.Host;
import dev.nativeimport.source.JavaNames;
import dev.nativeimport.startup.StartupTrick;
import dev.nativeimport.stored.BundleFormat;
import dev.nativeimport.stored.ModuleMark;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the bundle that was shipped with a class. Its name alone may mislead, where a tool such as maven-shade has
 * renamed the class, or has left the bundle of another copy under this one's name.
 */
public final class OwnBundle {
    private static final String REMEDY =
            "Where two modules of one name go into a jar, relocate the bundle along with its class.";
    private static final Set<String> WARNED = ConcurrentHashMap.newKeySet();

    private OwnBundle() {}

    /** Returns the bundle for a class that a loader may have, given the first of that name in the roots; or null. */
    public static @Nullable Bundle choose(String name, @Nullable Bundle inRoots, ClassLoader loader) {
        if (inRoots != null && inRoots.classBeside() instanceof byte[] classFile) {
            warnIfForeign(inRoots, classFile);
            return inRoots;
        }
        Bundle own = JavaNames.isClassName(name) ? byMark(name, loader) : null;
        if (inRoots == null) {
            return own != null ? own : Bundle.in(loader, name);
        }
        // A jar with no classes may bring the library for this platform.
        return own != null && own.platforms().contains(Host.CURRENT.platform()) ? own : inRoots;
    }

    @StartupTrick("seeks the texts in the bytes, and so loads none of the class file library")
    private static void warnIfForeign(Bundle bundle, byte[] classFile) {
        String bytes = new String(classFile, ISO_8859_1);
        if (bytes.contains(ModuleMark.NAME) && !bytes.contains(bundle.sourceDigest()) && WARNED.add(bundle.place())) {
            Messages.warn(bundle.place() + " is from another source than the class " + bundle.name()
                    + " was bundled with. " + REMEDY);
        }
    }

    private static @Nullable Bundle byMark(String name, ClassLoader loader) {
        String file = name.replace('.', '/') + ".class";
        URL url = loader.getResource(file);
        ModuleMark mark = url == null ? null : markOf(url);
        if (url == null || mark == null || !JavaNames.isClassName(mark.module())) {
            return null;
        }
        // The bundle may have been renamed along with the class. Spring Boot moves the class to another folder of the
        // jar.
        List<InJar> places = Stream.of(name, mark.module())
                .distinct()
                .flatMap(module -> places(module, loader))
                .sorted(Comparator.comparing(place -> !place.top.equals(top(url, file))))
                .toList();
        for (InJar place : places) {
            if (Bundle.at(place.module, place) instanceof Bundle bundle
                    && bundle.sourceDigest().equals(mark.sourceDigest())) {
                return bundle;
            }
        }
        if (!places.isEmpty() && places.stream().noneMatch(place -> place.module.equals(name))) {
            throw new BuildException(name + " was bundled as " + mark.module() + ", but " + places.getFirst()
                    + " is that of another source. " + REMEDY);
        }
        return null;
    }

    private static Stream<InJar> places(String module, ClassLoader loader) {
        String descriptor = BundleFormat.FOLDER + module + "/" + BundleFormat.DESCRIPTOR;
        return loader.resources(descriptor).map(url -> new InJar(loader, top(url, descriptor), module));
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

    /** One of the jars or folders of a loader that have a module's bundle. */
    private record InJar(ClassLoader loader, String top, String module) implements Bundle.Location {
        @Override
        public byte @Nullable [] read(String file) throws IOException {
            String name = BundleFormat.FOLDER + module + "/" + file;
            for (URL url : Collections.list(loader.getResources(name))) {
                if (OwnBundle.top(url, name).equals(top)) {
                    return OwnBundle.read(url);
                }
            }
            return null;
        }

        @Override
        public String toString() {
            return top + BundleFormat.FOLDER + module + "/";
        }
    }
}
