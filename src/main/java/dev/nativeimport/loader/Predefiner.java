package dev.nativeimport.loader;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.codegen.Declarations;
import dev.nativeimport.codegen.Weaver;
import dev.nativeimport.console.Messages;
import dev.nativeimport.error.BindingException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.marshal.Handles;
import dev.nativeimport.project.Project;
import dev.nativeimport.source.JavaNames;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives declared classes their bodies with no agent. The application's class loader cannot be hooked, but a class can
 * be defined in it before it looks.
 */
public final class Predefiner {
    private static final Map<ClassLoader, Set<String>> HANDLED = new WeakHashMap<>();

    /** It is not a field of the agent, whose class loads only where {@code java.instrument} is there. */
    private static volatile boolean agentIsActive;

    private final Project project;

    private final Map<String, byte[]> pending = new TreeMap<>();
    private final Map<String, Class<?>> anchors = new HashMap<>();

    private Predefiner(Project project) {
        this.project = project;
    }

    static void leaveItToTheAgent() {
        agentIsActive = true;
    }

    /** Defines the declared class of each module that an importer can see. */
    public static synchronized void run(Installation installation) {
        ClassLoader loader = installation.loader().foreignParent();
        if (loader != null && "jdk.jshell".equals(loader.getClass().getModule().getName())) {
            adviseInJShell(installation);
        }
        if (agentIsActive || loader == null) {
            return;
        }
        Project project = installation.project();
        Set<String> names = installation.moduleNames();
        if (SourceLaunch.of(loader) instanceof SourceLaunch launch) {
            names.addAll(launch.compileDeclared(names));
        }
        HANDLED.putIfAbsent(loader, new HashSet<>());
        Set<String> handled = requireNonNull(HANDLED.get(loader));
        Predefiner predefiner = new Predefiner(project);
        for (String name : names) {
            byte[] classFile = handled.contains(name) ? null : ImportLoader.classFile(name, loader);
            if (classFile != null && Declarations.needWeaving(classFile) && installation.serves(name)) {
                predefiner.pending.put(name, classFile);
                handled.add(name);
            }
        }
        for (String name : names) {
            predefiner.define(name, loader);
        }
    }

    /** JShell renames each class that is typed, and defines it at once. */
    private static void adviseInJShell(Installation installation) {
        for (String name : installation.moduleNames()) {
            if (installation.loader().classFile(name) == null) {
                Messages.say(
                        "a class that is typed or opened in JShell gets no native methods. Bind an interface with importer.load(\""
                                + name + "\").as(YourInterface.class), or put the compiled class on --class-path.");
                return;
            }
        }
    }

    private void define(String name, ClassLoader start) {
        byte[] classFile = pending.remove(name);
        if (classFile == null) {
            return;
        }
        // Defining a class loads those that it extends.
        for (String supertype : pending.isEmpty() ? List.<String>of() : Weaver.supertypes(classFile)) {
            define(supertype, start);
        }
        ClassLoader loader = start;
        boolean ownFirst = SourceLaunch.of(start) instanceof SourceLaunch launch && launch.isCompiled(name);
        while (!ownFirst
                && !loader.equals(ClassLoader.getSystemClassLoader())
                && loader.getParent() != null
                && ImportLoader.classFile(name, loader.getParent()) != null) {
            loader = loader.getParent();
        }
        try {
            defineBeside(anchor(name, loader), WovenClasses.of(name, classFile, project));
        } catch (ReflectiveOperationException | LinkageError | SecurityException | BindingException e) {
            String cause = String.valueOf(e.getMessage()).contains("duplicate")
                    ? "the JVM loaded it before install()"
                    : "it cannot be defined from here (" + e + ")";
            Messages.warn(
                    name + " cannot get its native methods: " + cause
                            + ". Start the JVM with -javaagent:nativeimport.jar, or call install() from a class that does not mention it.");
        }
    }

    private static void defineBeside(Class<?> anchor, byte[] classFile) throws IllegalAccessException {
        try {
            Handles.inside(anchor).defineClass(classFile);
        } catch (IllegalArgumentException _) {
            // The file holds a class of another package, so nobody can load it by the name of its place.
        }
    }

    /** Returns a class in the same package and loader, beside which another can be defined. */
    private Class<?> anchor(String name, ClassLoader loader) throws ClassNotFoundException {
        String packageName = JavaNames.packageOf(name);
        Class<?> anchor = anchors.containsKey(packageName) ? anchors.get(packageName) : running(packageName, loader);
        if (anchor == null || !loader.equals(anchor.getClassLoader())) {
            anchor = Anchors.define(
                    Folders.uniqueName((packageName.isEmpty() ? "" : packageName + ".") + "NativeImportAnchor"),
                    loader);
            anchors.put(packageName, anchor);
        }
        return anchor;
    }

    /** Returns a class of a package from this thread's stack, or null. That is usually the program's main class. */
    private static @Nullable Class<?> running(String packageName, ClassLoader loader) {
        for (StackTraceElement frame : new Throwable().getStackTrace()) {
            String name = frame.getClassName();
            if (JavaNames.packageOf(name).equals(packageName)
                    && Objects.equals(frame.getClassLoaderName(), loader.getName())) {
                try {
                    return Class.forName(name, false, loader);
                } catch (ClassNotFoundException _) {
                    // It is another loader's.
                }
            }
        }
        return null;
    }
}
