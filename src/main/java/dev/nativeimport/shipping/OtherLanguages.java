package dev.nativeimport.shipping;

import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Glob;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.project.Project;
import dev.nativeimport.settings.Key;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Classes that are declared in Kotlin, Scala or Groovy, whose files may have any name and place. */
public final class OtherLanguages {
    private OtherLanguages() {}

    /** Returns the classes that the files under some folders declare, but for those that a project excludes. */
    public static Set<String> classesUnder(List<Path> folders, Project project) {
        Set<String> classes = new TreeSet<>();
        List<String> excluded = project.ownRoots().stream()
                .flatMap(root -> project.finding(root).list(Key.EXCLUDE).stream())
                .toList();
        folders.forEach(folder -> collect(folder, excluded, classes));
        return classes;
    }

    private static void collect(Path folder, List<String> excluded, Set<String> classes) {
        for (Path file : Folders.list(folder)) {
            String name = file.getFileName().toString();
            if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS) && !name.startsWith(".")) {
                collect(file, excluded, classes);
            } else if (Stream.of(".kt", ".scala", ".groovy").anyMatch(name::endsWith)
                    && Files.isRegularFile(file)
                    && excluded.stream().noneMatch(pattern -> Glob.covers(pattern, file))) {
                classes.addAll(declaredIn(file));
            }
        }
    }

    private static List<String> declaredIn(Path file) {
        try {
            return TopLevel.classes(
                    TextFile.read(file, Limits.SOURCE_FILE), file.toString().endsWith(".groovy"));
        } catch (NativeImportException _) {
            // If it is part of the build, its own compiler will say.
            return List.of();
        }
    }
}
