package dev.nativeimport.project;

import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.cache.Request;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Enumeration;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Unpacks what is not a class from a jar, into the cache. */
final class Jars {
    static final String FILES = "files";

    private Jars() {}

    /** Returns an entry whose folder {@link #FILES} has them. */
    static Entry unpack(Path jar, Cache cache) {
        Request request = new Request("jar", "files", jar + "\n", null);
        Entry entry = cache.find(request);
        return entry != null ? entry : build(jar, cache, request);
    }

    private static Entry build(Path jar, Cache cache, Request request) {
        return cache.build(request, false, draft -> {
            draft.settle();
            Path folder = Files.createDirectory(draft.output().resolve(FILES));
            long room = Limits.BINARY_FILE;
            try (ZipFile zip = new ZipFile(jar.toFile())) {
                for (ZipEntry entry : zip.stream()
                        .filter(entry ->
                                !entry.isDirectory() && !entry.getName().endsWith(".class"))
                        .toList()) {
                    Path file = Folders.inside(folder, entry.getName(), jar);
                    byte[] content = zip.getInputStream(entry).readNBytes((int) room + 1);
                    room -= content.length;
                    if (room < 0) {
                        throw new ConfigException(jar + " holds more than " + (Limits.BINARY_FILE >> 20)
                                + " MB beside its classes. Put its native sources in a jar of their own.");
                    }
                    Folders.write(file, content);
                }
            } catch (ZipException e) {
                throw new ConfigException(jar + " is damaged (" + e.getMessage() + "). Fetch or build it again.", e);
            }
            draft.inputs().usedBinary(jar);
        });
    }

    static boolean hasFolder(Path jar, String folder) {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (Enumeration<? extends ZipEntry> entries = zip.entries(); entries.hasMoreElements(); ) {
                if (entries.nextElement().getName().startsWith(folder + "/")) {
                    return true;
                }
            }
        } catch (IOException _) {
            // Not a jar.
        }
        return false;
    }
}
