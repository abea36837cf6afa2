package dev.nativeimport.toolchain.c;

import dev.nativeimport.cache.Entry;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The object files of a module, by unit, and the glue that is in them. */
record Compiled(Glue glue, Map<Unit, Entry> objects) {
    List<Path> files() {
        return objects.values().stream()
                .map(entry -> entry.file(Compile.OBJECT))
                .toList();
    }

    /** Returns the sources and headers that are the module's own, as opposed to the system's. */
    List<Path> ownFiles() {
        return objects.values().stream()
                .flatMap(entry -> entry.note(Compile.OWN_FILES_NOTE).lines())
                .distinct()
                .map(Path::of)
                .toList();
    }

    boolean mayHaveOtherConvention() {
        return anyHas(Compile.CONVENTION_NOTE);
    }

    boolean mayChooseLibraryAbi() {
        return anyHas(Compile.LIBRARY_ABI_NOTE);
    }

    private boolean anyHas(String note) {
        return objects.values().stream().anyMatch(entry -> !entry.note(note).isEmpty());
    }
}
