package dev.nativeimport.source;

import dev.nativeimport.files.Glob;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.inputs.Inputs;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** {@code Fast.cdep}: further files whose change forces a rebuild. */
public final class DepFile {
    private DepFile() {}

    /** Records the module's dependency file and what it lists, and returns the files. */
    public static List<Path> record(ModuleSource module, Inputs inputs, Consumer<String> warnings) {
        List<Path> files = new ArrayList<>();
        for (Path file : places(module)) {
            String text = inputs.textIfPresent(file);
            List<String> lines = text == null ? List.of() : text.lines().toList();
            for (int i = 0; i < lines.size(); i++) {
                String where = file + ":" + (i + 1);
                String entry = lines.get(i).replaceFirst("(^|[\\s\\h])#.*", "").replaceAll("^[\\s\\h]+|[\\s\\h]+$", "");
                if (entry.matches("\".+\"")) {
                    entry = entry.substring(1, entry.length() - 1);
                }
                if (!entry.isEmpty()) {
                    files.addAll(record(
                            Glob.under(module.folder(), TextFile.requireDecoded(entry, where)),
                            where,
                            inputs,
                            warnings));
                }
            }
        }
        return files;
    }

    /** Returns where the dependency file may be. That of {@code Fast.c.in} is {@code Fast.cdep} or {@code Fast.c.indep}. */
    public static List<Path> places(ModuleSource module) {
        return Stream.of(module.fileName(), module.file().getFileName())
                .map(name -> module.file().resolveSibling(name + "dep"))
                .distinct()
                .toList();
    }

    /** Records one absolute path or glob, and returns its files. A folder stands for all that is in it. */
    public static List<Path> record(String pattern, String where, Inputs inputs, Consumer<String> warnings) {
        File plain = new File(Glob.plain(pattern));
        List<Path> files;
        if (Glob.hasWildcard(pattern) && !plain.isFile()) {
            files = inputs.glob(pattern);
        } else if (!inputs.exists(plain.toPath())) {
            warnings.accept(where + ": " + plain + " does not exist. Correct or remove that entry.");
            files = List.of();
        } else {
            files = plain.isDirectory() ? inputs.glob(pattern + "/**") : List.of(plain.toPath());
        }
        files.forEach(inputs::used);
        return files;
    }
}
