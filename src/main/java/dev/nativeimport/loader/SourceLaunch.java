package dev.nativeimport.loader;

import dev.nativeimport.codegen.Declarations;
import dev.nativeimport.console.Messages;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.javac.JavaClasses;
import dev.nativeimport.javac.JavaText;
import dev.nativeimport.javac.SourcePath;
import dev.nativeimport.project.Finder;
import dev.nativeimport.project.Project;
import dev.nativeimport.source.Root;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A program that the JDK runs from its source, as {@code java Main.java}. Its source root is one of ours too. */
record SourceLaunch(Path program, Path root, ClassLoader loader) {
    private static final String QUALIFIER = "(?<![\\w$.])(?:[\\w$]++\\.)++";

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

    /** Returns the modules in the packages that the program leads to. The whole root might be a home folder. */
    Set<String> modules(Project project) {
        List<Root> roots = project.rootsWith(List.of(), List.of(root));
        Set<String> modules = new TreeSet<>();
        for (Path folder : packages()) {
            modules.addAll(new Finder(project)
                    .namesIn(roots, Folders.slashed(root.relativize(folder)).replace('/', '.')));
        }
        return modules;
    }

    private Set<Path> packages() {
        Pattern qualifier = Pattern.compile(QUALIFIER, Pattern.UNICODE_CHARACTER_CLASS);
        Set<Path> packages = new HashSet<>();
        Deque<Path> unread = new ArrayDeque<>(List.of(program));
        enter(Folders.parent(program), packages, unread);
        while (!unread.isEmpty()) {
            for (Matcher found = qualifier.matcher(text(unread.pop())); found.find(); ) {
                File folder = root.toFile();
                for (String name : found.group().split("\\.", -1)) {
                    folder = new File(folder, name);
                    if (folder.isDirectory()) {
                        enter(folder.toPath(), packages, unread);
                    }
                }
            }
        }
        return packages;
    }

    private static void enter(Path folder, Set<Path> packages, Deque<Path> unread) {
        if (packages.add(folder)) {
            Folders.list(folder).stream()
                    .filter(file -> file.toString().endsWith(".java"))
                    .forEach(unread::add);
        }
    }

    private static String text(Path file) {
        try {
            return TextFile.read(file, Limits.SOURCE_FILE);
        } catch (NativeImportException _) {
            // If the program needs it, the launcher will say.
            return "";
        }
    }

    /** Returns the declared class of a module, or null. The launcher would compile it only to define it at once. */
    byte @Nullable [] declaredClass(String name, SourcePath sources) {
        Path source = root.resolve(name.replace('.', '/') + ".java");
        if (!Files.isRegularFile(source)) {
            warnIfNested(name);
            return null;
        }
        try {
            return JavaText.declaredNames(source).isEmpty()
                    ? null
                    : new JavaClasses(sources).ofFile(source).get(name);
        } catch (NativeImportException e) {
            Messages.warn(name + " cannot get its native methods: " + e.getMessage());
            return null;
        }
    }

    /** In a file with no class around its {@code main}, each class is nested, though it does not look so. */
    private void warnIfNested(String name) {
        String outer = program.getFileName().toString().replaceFirst("\\.java$", "");
        if (ImportLoader.classFile(outer + "$" + name, loader) instanceof byte[] nested
                && Declarations.needWeaving(nested)) {
            Messages.warn(name + " cannot get its native methods: it is nested in the class " + outer + ". Move it to "
                    + name + ".java.");
        }
    }
}
