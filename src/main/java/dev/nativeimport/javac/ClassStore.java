package dev.nativeimport.javac;

import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Draft;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.cache.Lease;
import dev.nativeimport.cache.Request;
import dev.nativeimport.files.Decoder;
import dev.nativeimport.files.Encoder;
import dev.nativeimport.inputs.Judge;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The cache's slot for the classes of one program or one module. An entry has them all in one file. */
record ClassStore(Cache cache, Request request) {
    private static final String FILE = "classes";
    private static final String FORMAT = "nativeimport classes 1";

    /** {@code classes} are class files by their binary names. */
    record Stored(Entry entry, Map<String, byte[]> classes) {
        Path file() {
            return entry.file(FILE);
        }
    }

    interface Maker {
        Map<String, byte[]> classes(Draft draft) throws IOException;
    }

    static ClassStore ofProgram(Cache cache, Path file, String roots, Judge judge) {
        String owner = file.getFileName().toString().replace(".java", "");
        return new ClassStore(cache, new Request(owner, FILE, key(file.toString()) + roots, file, judge));
    }

    /** {@code digest} is that of the generated source, which refers to nothing of the user's. */
    static ClassStore ofModule(Cache cache, String module, String digest) {
        return new ClassStore(cache, new Request(module, FILE, key(digest), null));
    }

    private static String key(String subject) {
        return subject + "\njava " + System.getProperty("java.version");
    }

    @Nullable
    Stored find() {
        Entry entry = cache.find(request);
        try {
            return entry == null ? null : read(entry);
        } catch (IOException _) {
            // Cleaned away just now.
            return null;
        }
    }

    Stored make(boolean force, Maker maker) {
        try (Lease _ = cache.lease(request)) {
            return read(cache.build(request, force, draft -> {
                Map<String, byte[]> classes = maker.classes(draft);
                Encoder out = new Encoder(FORMAT).number(classes.size());
                classes.forEach((name, bytes) -> out.string(name).bytes(bytes));
                Files.write(draft.output().resolve(FILE), out.finish());
            }));
        } catch (IOException e) {
            throw cache.unusable(e);
        }
    }

    private static Stored read(Entry entry) throws IOException {
        Decoder in = new Decoder(entry.bytes(FILE), FORMAT);
        Map<String, byte[]> classes = new LinkedHashMap<>();
        for (int n = in.count(); n > 0; n--) {
            classes.put(in.string(), in.bytes());
        }
        return new Stored(entry, classes);
    }
}
