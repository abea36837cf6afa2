package dev.nativeimport.binding;

import dev.nativeimport.cruntime.DynamicLoader;
import dev.nativeimport.error.BindingException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.objectfile.FormatException;
import dev.nativeimport.objectfile.ObjectFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Holds a module to the shared libraries that it was linked with. The loader goes by their names alone: it takes one that
 * is in the process already, and looks in the JDK's folders and those of the environment before the system's.
 *
 * @param files the file for each name that the module needs
 * @param isolated whether the process is the module's own already
 */
public record LinkedLibraries(String module, Map<String, Path> files, boolean isolated) {
    public LinkedLibraries(String module, Map<String, Path> files) {
        this(module, files, false);
    }

    /** Loads those for which the loader's search would find another file, or none. Throws if it is too late for that. */
    void claim(Path library) {
        require();
        for (String name : files.keySet()) {
            if (!DynamicLoader.CURRENT.followsRunPaths() || (hasRival(name) && !findsByItself(library, name))) {
                pin(name, new HashSet<>());
            }
        }
    }

    private boolean hasRival(String name) {
        for (Path folder : DynamicLoader.CURRENT.searchedFirst()) {
            if (folder.resolve(name).toFile().isFile() && !isLinked(folder.resolve(name), name)) {
                return true;
            }
        }
        return false;
    }

    private boolean isLinked(Path file, String name) {
        return files.get(name) instanceof Path linked && Folders.sameContent(file, linked);
    }

    /** Such a one is best left to the module, whose folders then count for what that needs in turn. */
    private boolean findsByItself(Path library, String name) {
        return namesIn(library, ObjectFile::firstFolders).stream()
                .map(folder -> new File(folder, name))
                .filter(File::isFile)
                .limit(1)
                .anyMatch(file -> isLinked(file.toPath(), name));
    }

    /** Those that it needs go first, or it would bring in their rivals. */
    private void pin(String name, Set<String> seen) {
        if (files.get(name) instanceof Path file && seen.add(name)) {
            namesIn(file, ObjectFile::needed).forEach(needed -> pin(needed, seen));
            SharedLibrary.pin(file.toString());
        }
    }

    private static List<String> namesIn(Path library, Function<ObjectFile, List<String>> which) {
        try {
            return which.apply(ObjectFile.read(library));
        } catch (IOException | FormatException _) {
            // Loading it will say what is wrong.
            return List.of();
        }
    }

    /** Throws if another file serves one of the names. */
    void require() {
        for (Map.Entry<String, Path> linked : files.entrySet()) {
            Path file = linked.getValue();
            DynamicLoader.Mapped loaded = DynamicLoader.CURRENT.serving(linked.getKey());
            if (loaded != null && (loaded.replaced() || !Folders.sameContent(loaded.file(), file))) {
                boolean older = loaded.replaced() && Folders.sameContent(loaded.file(), file);
                throw new BindingException(module + " was linked with " + file + ", and this process has "
                        + (older ? "an older " : "") + loaded.file() + " under the name " + linked.getKey() + ". "
                        + (older
                                ? "Start the program again"
                                : "Link both users with one file" + (isolated ? ", or " : ", ")
                                        + "give one library another name")
                        + (isolated ? "." : ", or set isolate = true for " + module + "."));
            }
        }
    }
}
