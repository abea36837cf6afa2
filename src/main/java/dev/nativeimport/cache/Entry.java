package dev.nativeimport.cache;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.files.Decoder;
import dev.nativeimport.files.Digests;
import dev.nativeimport.files.Encoder;
import dev.nativeimport.files.Limits;
import dev.nativeimport.host.Stamp;
import dev.nativeimport.inputs.Fact;
import dev.nativeimport.startup.StartupTrick;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A published result. Its manifest is, in the encoding of {@link Encoder}: the format, the key, the folder's name, the
 * facts (kind, subject, value and stamp), the output files with their checksums, and the notes.
 *
 * @param outputs checksums by file name
 * @param notes short texts that the builder left for readers of the entry
 */
public record Entry(Path folder, String key, List<Fact> facts, Map<String, String> outputs, Map<String, String> notes) {
    static final String MANIFEST = "manifest";
    private static final String FORMAT = "nativeimport manifest 1";

    public Path file(String name) {
        return folder.resolve(name);
    }

    public byte[] bytes(String name) throws IOException {
        return Limits.read(file(name), Limits.BINARY_FILE);
    }

    public String note(String name) {
        return notes.getOrDefault(name, "");
    }

    /** Returns the first output that is not as it was published, or null. */
    @Nullable
    String damage() {
        for (Map.Entry<String, String> output : outputs.entrySet()) {
            try {
                Path file = file(output.getKey());
                if (!file.toFile().isFile() || !Digests.checksum(file).equals(output.getValue())) {
                    return output.getKey();
                }
            } catch (IOException _) {
                return output.getKey();
            }
        }
        return null;
    }

    byte[] encode() {
        Encoder out = new Encoder(FORMAT)
                .string(key)
                .string(folder.getFileName().toString())
                .number(facts.size());
        for (Fact fact : facts) {
            Stamp stamp = fact.stamp();
            out.string(fact.kind().name()).string(fact.subject()).string(fact.value());
            out.number(stamp.size())
                    .number(stamp.modified())
                    .number(stamp.changed())
                    .number(stamp.inode());
        }
        return out.table(outputs).table(notes).finish();
    }

    /** Returns the entry of {@code slot} that a manifest describes, or null if the manifest is missing or damaged. */
    static @Nullable Entry read(Path slot, Path manifest) {
        if (!manifest.toFile().isFile() || manifest.toFile().length() > Limits.SOURCE_FILE) {
            return null;
        }
        try {
            Decoder in = new Decoder(Limits.read(manifest, Limits.SOURCE_FILE), FORMAT);
            String key = in.string();
            Path folder = slot.resolve(in.string());
            if (!key.startsWith(Release.BUILD + "\n")) {
                return null;
            }
            @StartupTrick("Enum.valueOf would start reflection")
            Map<String, Fact.Kind> kinds = new HashMap<>();
            for (Fact.Kind kind : Fact.Kind.values()) {
                kinds.put(kind.name(), kind);
            }
            List<Fact> facts = new ArrayList<>();
            for (int n = in.count(); n > 0; n--) {
                facts.add(new Fact(
                        requireNonNull(kinds.get(in.string())),
                        in.string(),
                        in.string(),
                        new Stamp(in.number(), in.number(), in.number(), in.number())));
            }
            return new Entry(folder, key, facts, in.table(), in.table());
        } catch (IOException _) {
            return null;
        }
    }

    /** Returns the notes whose names have a prefix, without that. */
    public Map<String, String> notesUnder(String prefix) {
        Map<String, String> found = new TreeMap<>();
        for (Map.Entry<String, String> note : notes.entrySet()) {
            if (note.getKey().startsWith(prefix)) {
                found.put(note.getKey().substring(prefix.length()), note.getValue());
            }
        }
        return found;
    }
}
