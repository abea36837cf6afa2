package dev.nativeimport.goals;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nativeimport.codegen.Declarations;
import dev.nativeimport.console.Messages;
import dev.nativeimport.files.Folders;
import dev.nativeimport.source.Root;
import dev.nativeimport.stored.StoredClasses;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Classes that are meant to have a module and have none. A {@code @Fallback} method would run its Java without a word. */
final class Strays {
    private Strays() {}

    /** {@code served} tests for a module that an execution or a dependency has. */
    static void warn(GoalRequest request, Predicate<String> served) throws IOException {
        Path classes = request.classes();
        try (Stream<Path> files = Files.isDirectory(classes) ? Files.walk(classes) : Stream.empty()) {
            for (Path file : files.filter(each -> each.toString().endsWith(".class"))
                    .sorted()
                    .toList()) {
                String name = Folders.slashed(classes.relativize(file))
                        .replaceFirst("\\.class$", "")
                        .replace('/', '.');
                byte[] classFile = Files.readAllBytes(file);
                if (Declarations.needWeaving(classFile) && !served.test(name)) {
                    warn(request, name, new String(classFile, ISO_8859_1).contains(StoredClasses.FALLBACK));
                }
            }
        }
    }

    /** A class with native methods alone may be for JNI. */
    private static void warn(GoalRequest request, String name, boolean hasFallback) {
        Optional<Path> misplaced = request.classSources().stream()
                .flatMap(root -> new Root(root).sourcesOf(name).stream().map(root::resolve))
                .findFirst();
        Path folder = Folders.parent(request.sources().resolve(name.replace('.', '/')));
        if (misplaced.isPresent()) {
            Messages.warn(name + " has no module, since " + misplaced.get()
                    + " is not under a native source root. Move it to " + folder + ".");
        } else if (hasFallback) {
            Messages.warn(
                    name + " has no module, so its @Fallback methods will always run their Java. Put its source in "
                            + folder + ".");
        }
    }
}
