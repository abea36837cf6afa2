package dev.nativeimport.builder;

import dev.nativeimport.cache.Draft;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.inputs.Fact;
import dev.nativeimport.targets.Target;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Which file a build linked for each shared library that it needs. Those of the languages' runtimes are the process's own. */
public final class LinkedFiles {
    private static final String NOTE = "linked ";

    private LinkedFiles() {}

    /** Finds them among the files that the linker read. */
    static void note(Draft draft, List<String> needs, Target target) {
        List<Path> read = draft.inputs().facts().stream()
                .filter(fact -> fact.kind() == Fact.Kind.BINARY)
                .map(fact -> Path.of(fact.subject()))
                .toList();
        for (String needed : needs) {
            read.stream()
                    .filter(_ -> !target.isRuntimeLibrary(needed))
                    .map(file -> target.loadedFor(needed, file))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(file -> draft.note(NOTE + needed, file.toString()));
        }
    }

    public static Map<String, Path> of(Entry entry) {
        Map<String, Path> files = new TreeMap<>();
        for (Map.Entry<String, String> note : entry.notesUnder(NOTE).entrySet()) {
            files.put(note.getKey(), Path.of(note.getValue()));
        }
        return files;
    }
}
