package dev.nativeimport.loader;

import dev.nativeimport.codegen.Declarations;
import dev.nativeimport.console.Messages;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.javac.JavaText;
import dev.nativeimport.source.JavaNames;
import dev.nativeimport.source.Root;
import java.io.File;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A program that the JDK runs from its source, as {@code java Main.java}. Modules may lie in its source root. */
record SourceLaunch(Path program, Path root, ClassLoader loader) {
    private static final String DOTTED_NAME = "[\\w$]++(?:\\.[\\w$]++)*+";

    /** Returns null for any loader but that launcher's. */
    static @Nullable SourceLaunch of(@Nullable ClassLoader loader) {
        String file = System.getProperty("jdk.launcher.sourcefile");
        if (file == null
                || loader == null
                || !"jdk.compiler".equals(loader.getClass().getModule().getName())) {
            return null;
        }
        Path program = Folders.tidy(Path.of(file).toAbsolutePath());
        // A script may have been read from a pipe, or have deleted itself.
        return Files.isRegularFile(program) ? new SourceLaunch(program, JavaText.rootOf(program), loader) : null;
    }

    /**
     * Has the launcher compile the declared classes that the program mentions, directly or not, and returns the names of the
     * modules that it mentions. The root is not walked, since it might be a home folder.
     *
     * @param elsewhere the modules in other roots
     */
    Set<String> compileDeclared(Set<String> elsewhere) {
        Set<String> words = new HashSet<>();
        Set<Path> packages = new HashSet<>(Set.of(Folders.parent(program)));
        Set<Path> read = new HashSet<>();
        for (List<Path> unread = List.of(program); !unread.isEmpty(); ) {
            read.addAll(unread);
            unread.forEach(file -> scan(file, words, packages));
            unread = packages.stream()
                    .flatMap(folder -> Folders.list(folder).stream())
                    .filter(file ->
                            file.toString().endsWith(".java") && words.contains(stem(file)) && !read.contains(file))
                    .toList();
        }
        Set<String> mentioned = new TreeSet<>();
        for (Path folder : packages) {
            String packageName = Folders.slashed(root.relativize(folder)).replace('/', '.');
            Stream.concat(new Root(root).classNamesIn(packageName, true).stream(), elsewhere.stream())
                    .filter(name ->
                            JavaNames.packageOf(name).equals(packageName) && words.contains(JavaNames.simpleName(name)))
                    .forEach(mentioned::add);
        }
        mentioned.forEach(this::compile);
        return mentioned;
    }

    private void scan(Path file, Set<String> words, Set<Path> packages) {
        String text;
        try {
            text = TextFile.read(file, Limits.SOURCE_FILE);
        } catch (NativeImportException _) {
            // If the program needs it, the launcher will say.
            return;
        }
        for (Matcher found = Pattern.compile(DOTTED_NAME, Pattern.UNICODE_CHARACTER_CLASS)
                        .matcher(text);
                found.find(); ) {
            List<String> parts = List.of(found.group().split("\\.", -1));
            words.addAll(parts);
            File folder = root.toFile();
            for (String part : text.startsWith(".*", found.end()) ? parts : parts.subList(0, parts.size() - 1)) {
                folder = new File(folder, part);
                if (folder.isDirectory()) {
                    packages.add(folder.toPath());
                }
            }
        }
    }

    private static String stem(Path file) {
        return file.getFileName().toString().replaceFirst("\\.java$", "");
    }

    /** Asked for the class itself, the launcher would define it at once. */
    private void compile(String name) {
        Path source = root.resolve(name.replace('.', '/') + ".java");
        if (!Files.isRegularFile(source)) {
            warnIfNested(name);
        } else if (!isCompiled(name) && !JavaText.declaredNames(source).isEmpty()) {
            try {
                Class.forName(name + "$NativeImportAbsent", false, loader);
            } catch (ClassNotFoundException _) {
                // In seeking that, it has compiled the file, whose classes are now among its resources.
            }
        }
    }

    /** Returns whether the launcher has compiled a class. It prefers that to one of the same name on the class path. */
    boolean isCompiled(String name) {
        return loader.getResource(name.replace('.', '/') + ".class") instanceof URL url
                && url.getProtocol().startsWith("sourcelauncher");
    }

    /** In a file with no class around its {@code main}, each class is nested, though it does not look so. */
    private void warnIfNested(String name) {
        if (ImportLoader.classFile(stem(program) + "$" + name, loader) instanceof byte[] nested
                && Declarations.needWeaving(nested)) {
            Messages.warn(name + " cannot get its native methods: it is nested in the class " + stem(program)
                    + ". Move it to " + name + ".java.");
        }
    }
}
