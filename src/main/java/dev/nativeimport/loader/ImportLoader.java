package dev.nativeimport.loader;

import dev.nativeimport.build.Built;
import dev.nativeimport.codegen.Declarations;
import dev.nativeimport.codegen.GeneratedClass;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.host.Threads;
import dev.nativeimport.settings.Key;
import dev.nativeimport.source.JavaNames;
import dev.nativeimport.source.Root;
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

    final Context context;

    /** All that javac may see as classes. */
    final List<Path> fullClassPath;

    private final Map<String, byte[]> compiled = new ConcurrentHashMap<>();
    private final Map<String, Boolean> superseded = new ConcurrentHashMap<>();

    ImportLoader(Context context, List<Path> classPath, List<Path> fullClassPath, ClassLoader parent) {
        super(urls(classPath), parent);
        this.context = context;
        this.fullClassPath = fullClassPath;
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

    /** Compiles a program and all that it refers to, and returns its classes, the first class of its file first. */
    public Map<String, byte[]> compileProgram(Path file) {
        Map<String, byte[]> classes = new JavaClasses(context).ofFile(file);
        compiled.putAll(classes);
        return classes;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] bytes = compiled.get(name);
        if (bytes == null && JavaNames.isClassName(name)) {
            String outer = name.indexOf('$', 1) > 0 ? name.substring(0, name.indexOf('$', 1)) : name;
            Path source = javaFile(outer);
            if (source != null && compilesJava(source)) {
                bytes = add(outer, GeneratedClass.wrote(source) && generatesAfresh(outer) ? null : source)
                        .get(name);
            } else if (super.findResource(path(name)) != null) {
                bytes = classFile(name);
                if (isSuperseded(outer, name.equals(outer) ? bytes : null)) {
                    bytes = add(outer, null).get(name);
                } else if (bytes == null || !Declarations.needWeaving(bytes)) {
                    return super.findClass(name);
                }
            } else if (source == null && !compiled.containsKey(outer) && moduleOf(name) instanceof String module) {
                bytes = add(module, null).get(name);
            } else if (source != null && context.lookUp(outer, null).exists()) {
                throw new ClassNotFoundException(name + " is declared in " + source
                        + ", which is not compiled. Put its class on the class path, or set compile_java.");
            }
        }
        if (bytes == null) {
            throw new ClassNotFoundException(name);
        }
        if (Declarations.needWeaving(bytes) && (context.serves(name) || Importers.hasModule(name))) {
            bytes = WovenClasses.of(name, bytes, context.project());
        }
        return defineClass(name, bytes, 0, bytes.length);
    }

    /** Returns the module whose class this is, or is nested in; or null. A module's own name may have a dollar. */
    private @Nullable String moduleOf(String name) {
        for (int end = name.length(); end > 0; end = name.lastIndexOf('$', end - 1)) {
            if (context.lookUp(name.substring(0, end), null).isModule()) {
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
            decided = classFile != null && Declarations.mayBeGenerated(classFile) && generatesAfresh(outer);
            superseded.putIfAbsent(outer, decided);
        }
        return decided;
    }

    /** Returns whether a module's source replaces what was generated earlier. It cannot replace a parent's class. */
    boolean generatesAfresh(String module) {
        ClassLoader above = getParent();
        while (above instanceof ImportLoader) {
            above = above.getParent();
        }
        return context.lookUp(module, null).isEditable() && (above == null || above.getResource(path(module)) == null);
    }

    private boolean compilesJava(Path source) {
        for (Root root : context.project().roots()) {
            if (source.startsWith(root.location())) {
                return context.project().finding(root).flag(Key.COMPILE_JAVA);
            }
        }
        return false;
    }

    private Map<String, byte[]> add(String name, @Nullable Path source) {
        JavaClasses classes = new JavaClasses(context);
        Threads.onPlatformThread(() -> source != null ? classes.ofFile(source) : classes.ofModule(name))
                .forEach(compiled::putIfAbsent);
        return compiled;
    }

    private static String path(String name) {
        return name.replace('.', '/') + ".class";
    }

    /** Returns the generated class of a module, with its nested classes. */
    public Map<String, byte[]> generatedClasses(Built module) {
        return new JavaClasses(context).ofModule(module);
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

    /** Returns the Java source of a class on the roots, or null. */
    @Nullable
    Path javaFile(String name) {
        for (Root root : context.project().roots()) {
            File file = new File(root.location().toFile(), name.replace('.', '/') + ".java");
            if (!root.isJar() && file.isFile()) {
                return file.toPath();
            }
        }
        return null;
    }

    /** Files beside a program's sources are its resources, as under the JDK's source launcher. */
    @Override
    public @Nullable URL findResource(String name) {
        URL found = super.findResource(name);
        for (Root root : found != null || name.endsWith(".class")
                ? List.<Root>of()
                : context.project().ownRoots()) {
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
