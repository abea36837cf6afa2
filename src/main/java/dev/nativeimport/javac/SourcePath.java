package dev.nativeimport.javac;

import dev.nativeimport.files.Digests;
import dev.nativeimport.project.Finder;
import dev.nativeimport.project.Project;
import dev.nativeimport.resolve.Import;
import dev.nativeimport.settings.Key;
import dev.nativeimport.source.JavaNames;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.source.Root;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The Java sources and the modules that one class loader can compile. Nothing here builds. */
public final class SourcePath {
    final Project project;

    /** All that javac may see as classes. */
    final List<Path> classPath;

    private final ClassLoader loader;
    private final @Nullable ClassLoader above;

    /** {@code above} is the nearest parent of the loader that is not ours. */
    public SourcePath(Project project, List<Path> classPath, ClassLoader loader, @Nullable ClassLoader above) {
        this.project = project;
        this.classPath = classPath;
        this.loader = loader;
        this.above = above;
    }

    public Import lookUp(String module) {
        return Import.named(project, module, project.roots(), loader);
    }

    /** Returns the Java source of a class on the roots, or null. */
    public @Nullable Path javaFile(String name) {
        for (Root root : project.roots()) {
            File file = new File(root.location().toFile(), name.replace('.', '/') + ".java");
            if (!root.isJar() && file.isFile()) {
                return file.toPath();
            }
        }
        return null;
    }

    /** Returns whether the setting {@code compile_java} covers a source. */
    public boolean compiles(Path source) {
        for (Root root : project.roots()) {
            if (source.startsWith(root.location())) {
                return project.finding(root).flag(Key.COMPILE_JAVA);
            }
        }
        return false;
    }

    /** Returns whether a module's source replaces what was generated earlier. It cannot replace a parent's class. */
    public boolean regenerates(String module) {
        return lookUp(module).isEditable()
                && (above == null || above.getResource(module.replace('.', '/') + ".class") == null);
    }

    /** Returns the module's source for a name that has neither a Java source nor a class, or null. */
    @Nullable
    ModuleSource classlessModule(String name) {
        ModuleSource module = JavaNames.isClassName(name) && javaFile(name) == null
                ? lookUp(name).findSource()
                : null;
        return module != null && loader.getResource(name.replace('.', '/') + ".class") == null ? module : null;
    }

    /** Returns the Java sources of a package on the roots, by class name. The first root wins. */
    Map<String, Path> javaFiles(String packageName) {
        Map<String, Path> files = new TreeMap<>();
        for (Root root : project.roots()) {
            String[] names =
                    root.isJar() ? null : new File(root.location().toFile(), packageName.replace('.', '/')).list();
            for (String name : names == null ? new String[0] : names) {
                String stem = name.substring(0, Math.max(0, name.length() - ".java".length()));
                if (name.endsWith(".java") && JavaNames.isIdentifier(stem)) {
                    files.putIfAbsent(
                            packageName.isEmpty() ? stem : packageName + "." + stem,
                            root.location()
                                    .resolve(packageName.replace('.', '/'))
                                    .resolve(name));
                }
            }
        }
        return files;
    }

    Set<String> modules(String packageName) {
        Set<String> names = new Finder(project).namesIn(project.roots(), packageName);
        for (Root root : project.roots()) {
            for (String name : root.bundledNames()) {
                if (JavaNames.packageOf(name).equals(packageName)) {
                    names.add(name);
                }
            }
        }
        return names;
    }

    /** Returns a text that changes when a package gains or loses a source or a module. */
    String contents(String packageName) {
        return Digests.shortHash(javaFiles(packageName) + " " + modules(packageName));
    }
}
