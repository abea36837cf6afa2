package dev.nativeimport.marshal;

import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.abi.GeneratedFrom;
import dev.nativeimport.abi.Hold;
import dev.nativeimport.abi.Instance;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.ObjectModel;
import dev.nativeimport.host.Threads;
import dev.nativeimport.stored.StoredClasses;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The Java classes that stand for a module's classes: those in a generated class, which may be of another version. */
public final class Mirror {
    private final Supplier<@Nullable Class<?>> moduleClass;
    final MethodHandles.@Nullable Lookup caller;
    private final Map<Class<?>, MethodHandle> constructors = new ConcurrentHashMap<>();
    private volatile @Nullable Map<String, Class<?>> classes;

    /** {@code moduleClass} gives null for as long as the module has no class in use. */
    public Mirror(Supplier<@Nullable Class<?>> moduleClass, MethodHandles.@Nullable Lookup caller) {
        this.moduleClass = moduleClass;
        this.caller = caller;
    }

    /** Returns the name in the signatures of the class or enum that a Java class stands for, or nothing. */
    String target(Class<?> java) {
        return (Instance.class.isAssignableFrom(java) || java.isEnum())
                        && Handles.storedConstant(java, StoredClasses.TARGET, caller) instanceof String name
                ? name
                : "";
    }

    private Map<String, Class<?>> classes() {
        Map<String, Class<?>> known = classes;
        if (known == null && moduleClass.get() instanceof Class<?> owner) {
            known = new HashMap<>();
            if (owner.isAnnotationPresent(GeneratedFrom.class)) {
                collect(owner, known);
            }
            classes = known;
        }
        return known == null ? Map.of() : known;
    }

    private void collect(Class<?> java, Map<String, Class<?>> found) {
        try {
            found.put(target(java), java);
        } catch (Mismatch _) {
            // Its package is closed to us, and so its objects go as if they had no class.
        }
        for (Class<?> nested : java.getDeclaredClasses()) {
            if (Instance.class.isAssignableFrom(nested)) {
                collect(nested, found);
            }
        }
    }

    /**
     * Returns the Java class for an object of some class: the most derived one that there is, if that is what its method
     * declares. Java knows only the first of several bases, so otherwise the declared class may still be a true one.
     */
    Class<?> classOf(ObjectModel model, int kind, Class<?> declared) {
        Class<?> found = null;
        NativeClass each = kind < 0 ? null : model.classes().get(kind);
        while (each != null && found == null) {
            found = classes().get(each.name());
            each = model.find(each.superclass());
        }
        if (found == null || declared == Unbound.CLASS) {
            found = Unbound.CLASS;
        }
        return kind >= 0
                        && !declared.isAssignableFrom(found)
                        && model.derives(model.classes().get(kind).name(), target(declared))
                ? declared
                : found;
    }

    Instance make(Class<?> java, Tenure tenure) {
        try {
            return (Instance)
                    constructors.computeIfAbsent(java, this::constructor).invokeExact((Hold) tenure);
        } catch (Throwable t) {
            throw Threads.rethrow(t);
        }
    }

    private MethodHandle constructor(Class<?> java) {
        try {
            return Handles.unreflect(java.getDeclaredConstructor(Hold.class), caller)
                    .asType(methodType(Instance.class, Hold.class));
        } catch (NoSuchMethodException e) {
            throw new LinkageError(java.getName(), e);
        }
    }

    /** Is part of the API, and so stands above this package. */
    static final class Unbound {
        static final Class<?> CLASS = load();

        private Unbound() {}

        private static Class<?> load() {
            try {
                return Class.forName(StoredClasses.UNBOUND);
            } catch (ClassNotFoundException e) {
                throw new LinkageError(StoredClasses.UNBOUND, e);
            }
        }
    }
}
