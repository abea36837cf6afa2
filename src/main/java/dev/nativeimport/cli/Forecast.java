package dev.nativeimport.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.builder.Build;
import dev.nativeimport.builder.Order;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.javac.Program;
import dev.nativeimport.loader.Installation;
import dev.nativeimport.resolve.Import;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.startup.StartupTrick;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Lists the files by which {@code bin/archive.bash} guesses whether a program's next run will compile anything. */
@StartupTrick("the archive that has javac is chosen before the JVM starts, and would slow a warm start")
final class Forecast {
    /** Names the list. The launcher sets it only when it has expected a compile, so a warm start writes nothing. */
    static final String PROPERTY = "dev.nativeimport.launcher.forecast";

    /** The launcher looks at each, at every start. */
    private static final int MOST_FILES = 200;

    private Forecast() {}

    static void write(Path list, Installation installation, Program program) {
        List<Path> files = new ArrayList<>(List.of(program.stored()));
        files.addAll(program.sources());
        try {
            for (String name : program.nativeClasses().keySet()) {
                Import wanted = installation.lookUp(name);
                if (wanted.findSource() instanceof ModuleSource source) {
                    files.addAll(
                            new Order(wanted.project(), source).latest() instanceof Entry last
                                    ? Build.ownFiles(last)
                                    : List.of(source.file()));
                }
            }
            // A file that has gone is a reason to compile only once.
            String lines = files.stream()
                    .filter(file -> file.toFile().exists())
                    .limit(MOST_FILES)
                    .map(file -> file + "\n")
                    .collect(Collectors.joining());
            Folders.replace(list, lines.getBytes(UTF_8));
        } catch (IOException | NativeImportException _) {
            // The next run then expects a compile too.
        }
    }
}
