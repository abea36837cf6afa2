package dev.nativeimport.loader;

import dev.nativeimport.builder.Build;
import dev.nativeimport.codegen.Declarations;
import dev.nativeimport.codegen.GeneratedClass;
import dev.nativeimport.codegen.Weaver;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.host.Threads;
import dev.nativeimport.javac.JavaClasses;
import dev.nativeimport.javac.JavaText;
import dev.nativeimport.javac.Program;
import dev.nativeimport.javac.SourcePath;
import dev.nativeimport.project.Project;
import dev.nativeimport.resolve.Artifact;
import dev.nativeimport.source.JavaNames;
import dev.nativeimport.source.Root;
import dev.nativeimport.startup.StartupTrick;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The compiling class loader. After its parent, it tries Java sources on the roots (under {@code compile_java}), its
 * own class path, and then modules with no declaration. A declared class is woven on its way in. A class or a Java
 * source that was generated earlier gives way to its module's present source.
 */
public final class ImportLoader extends URLClassLoader {
    static {
        registerAsParallelCapable();
    }

    /** Whom a loader belongs to. */
    interface Owner {
        /** Returns whether a declared class has a module, and so should get bodies. */
        boolean wantsWoven(String name);
    }

    final Owner owner;
    final SourcePath sources;

    private final Project project;

    private final Map<String, byte[]> compiled = new ConcurrentHashMap<>();

    @StartupTrick("the class of a large library takes long to search for native methods, and has none")
    private final Set<String> generated = ConcurrentHashMap.newKeySet();

    private final Map<String, Boolean> superseded = new ConcurrentHashMap<>();

    /** {@code fullClassPath} has the entries of the parents too. */
    ImportLoader(Owner owner, Project project, List<Path> classPath, List<Path> fullClassPath, ClassLoader parent) {
        super(urls(classPath), parent);
        this.owner = owner;
        this.project = project;
        this.sources = new SourcePath(project, fullClassPath, this, foreignParent());
    }

    /** Returns the nearest loader above this one that is not ours. */
    @Nullable
    ClassLoader foreignParent() {
        return foreign(this);
    }

    /** Returns a loader itself, or if it is ours the nearest above it that is not. */
    static @Nullable ClassLoader foreign(@Nullable ClassLoader loader) {
        ClassLoader above = loader;
        while (above instanceof ImportLoader) {
            above = above.getParent();
        }
        return above;
    }

    private static URL[] urls(List<Path> entries) {
        URL[] urls = new URL[entries.size()];
        for (int i = 0; i < urls.length; i++) {
            try {
                urls[i] = entries.get(i).toUri().toURL();
            } catch (MalformedURLException e) {
                throw new ConfigException(entries.get(i) + " cannot be on the class path: " + e.getMessage(), e);
            }
        }
        return urls;
    }

    /** Compiles a program and all that it refers to. */
    public Program compileProgram(Path file) {
        Program program = new JavaClasses(sources).ofProgram(file);
        compiled.putAll(program.classes());
        generated.addAll(program.modules());
        return program;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] bytes = compiled.get(name);
        if (bytes == null && JavaNames.isClassName(name)) {
            String outer = name.indexOf('$', 1) > 0 ? name.substring(0, name.indexOf('$', 1)) : name;
            Path source = sources.javaFile(outer);
            if (source != null && sources.compiles(source)) {
                bytes = GeneratedClass.wrote(source) && sources.regenerates(outer)
                        ? generate(outer, name)
                        : compile(source, name);
            } else if (super.findResource(path(name)) != null) {
                bytes = classFile(name);
                if (isSuperseded(outer, name.equals(outer) ? bytes : null)) {
                    bytes = generate(outer, name);
                } else if (bytes == null || !Declarations.needWeaving(bytes)) {
                    return super.findClass(name);
                }
            } else if (source == null && !compiled.containsKey(outer) && moduleOf(name) instanceof String module) {
                bytes = generate(module, name);
            } else if (source != null && sources.lookUp(outer).exists()) {
                throw new ClassNotFoundException(name + " is declared in " + source
                        + ", which is not compiled. Put its class on the class path, or set compile_java.");
            }
        }
        if (bytes == null) {
            throw new ClassNotFoundException(name);
        }
        if (!generated.contains(name) && Declarations.needWeaving(bytes) && owner.wantsWoven(name)) {
            bytes = WovenClasses.of(name, bytes, project);
        }
        return defineClass(name, bytes, 0, bytes.length);
    }

    /** Returns the module whose class this is, or is nested in; or null. A module's own name may have a dollar. */
    private @Nullable String moduleOf(String name) {
        for (int end = name.length(); end > 0; end = name.lastIndexOf('$', end - 1)) {
            if (sources.lookUp(name.substring(0, end)).isModule()) {
                return name.substring(0, end);
            }
        }
        return null;
    }

    /** Decides once for a class on the class path and all that are nested in it. */
    private boolean isSuperseded(String outer, byte @Nullable [] known) {
        Boolean decided = superseded.get(outer);
        if (decided == null) {
            byte[] classFile = known != null ? known : classFile(outer, this);
            decided = classFile != null && Declarations.mayBeGenerated(classFile) && sources.regenerates(outer);
            superseded.putIfAbsent(outer, decided);
        }
        return decided;
    }

    private byte @Nullable [] compile(Path source, String wanted) {
        JavaClasses classes = new JavaClasses(sources);
        return add(
                Thread.currentThread().isVirtual()
                        ? Threads.onPlatformThread(() -> classes.ofFile(source).classes())
                        : classes.ofFile(source).classes(),
                wanted);
    }

    private byte @Nullable [] generate(String module, String wanted) {
        JavaClasses classes = new JavaClasses(sources);
        return add(
                Thread.currentThread().isVirtual()
                        ? Threads.onPlatformThread(() -> classes.ofModule(module))
                        : classes.ofModule(module),
                wanted);
    }

    private byte @Nullable [] add(Map<String, byte[]> classes, String wanted) {
        for (Map.Entry<String, byte[]> each : classes.entrySet()) {
            compiled.putIfAbsent(each.getKey(), each.getValue());
        }
        return compiled.get(wanted);
    }

    private static String path(String name) {
        return name.replace('.', '/') + ".class";
    }

    /** Returns the generated class of a module, with its nested classes. */
    public Map<String, byte[]> generatedClasses(Build module, String source) {
        return new JavaClasses(sources).ofModule(new Artifact.Source(module), source);
    }

    /** Returns the class file of a name from what is compiled or on a class path, or null. */
    public byte @Nullable [] classFile(String name) {
        byte[] known = compiled.get(name);
        return known != null ? known : classFile(name, this);
    }

    static byte @Nullable [] classFile(String name, ClassLoader loader) {
        try (InputStream in = loader.getResourceAsStream(path(name))) {
            return in == null ? null : in.readAllBytes();
        } catch (IOException _) {
            return null;
        }
    }

    /** Returns the names of the methods that a module's class leaves to it: none if it has no declared class. */
    public List<String> declaredNames(String module) {
        byte[] classFile = classFile(module);
        if (classFile != null) {
            return Weaver.declaredNames(classFile);
        }
        Path source = sources.javaFile(module);
        return source == null ? List.of() : JavaText.declaredNames(source);
    }

    /** Returns whether a module has a class of the user's, as source or compiled. */
    public boolean isDeclared(String module) {
        byte[] classFile = classFile(module);
        Path source = sources.javaFile(module);
        return (source != null && !GeneratedClass.wrote(source))
                || (classFile != null && !Weaver.isGenerated(classFile));
    }

    /** Files beside a program's sources are its resources, as under the JDK's source launcher. */
    @Override
    public @Nullable URL findResource(String name) {
        URL found = super.findResource(name);
        for (Root root : found != null || name.endsWith(".class") ? List.<Root>of() : project.ownRoots()) {
            File file = new File(root.location().toFile(), name);
            if (file.isFile() && file.toPath().normalize().startsWith(root.location())) {
                return urls(List.of(file.toPath()))[0];
            }
        }
        return found;
    }

    @Override
    public Enumeration<URL> findResources(String name) throws IOException {

        List<URL> found = Collections.list(super.findResources(name));
        URL first = found.isEmpty() ? findResource(name) : null;
        return Collections.enumeration(first == null ? found : List.of(first));
    }
}
