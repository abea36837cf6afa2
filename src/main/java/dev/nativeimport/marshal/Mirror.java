package dev.nativeimport.marshal;

import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.abi.GeneratedFrom;
import dev.nativeimport.abi.Hold;
import dev.nativeimport.abi.Instance;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.ObjectModel;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.host.Threads;
import dev.nativeimport.stored.StoredClasses;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The Java classes that stand for a module's classes: those in a generated class, which may be of another version. */
public final class Mirror {
    private final Supplier<@Nullable Class<?>> moduleClass;
    private final BiFunction<Class<?>, Type, @Nullable Class<?>> records;
    final MethodHandles.@Nullable Lookup caller;
    private final Map<Class<?>, MethodHandle> constructors = new ConcurrentHashMap<>();
    private volatile @Nullable Map<String, Class<?>> classes;

    /**
     * @param moduleClass gives null for as long as the module has no class in use
     * @param records finds the type for a struct, or for a pointer to one, in that class
     */
    public Mirror(
            Supplier<@Nullable Class<?>> moduleClass,
            BiFunction<Class<?>, Type, @Nullable Class<?>> records,
            MethodHandles.@Nullable Lookup caller) {
        this.moduleClass = moduleClass;
        this.records = records;
        this.caller = caller;
    }

    /** Returns the class that a generated method would give a value, or if there is no such class one that needs none. */
    Class<?> classFor(Type type) {
        Class<?> generated = switch (type) {
            case Type.Handle _, Type.Enumerated _ -> classes().get(type.spelling());
            case Type.Struct _, Type.Pointer _
            when moduleClass.get() instanceof Class<?> owner -> records.apply(owner, type);
            case Type.Composite composite ->
                switch (composite.shape()) {
                    case OPTIONAL -> Optional.class;
                    case ARRAY, CELL -> classFor(composite.parts().getFirst()).arrayType();
                    case MAP -> Map.class;
                    case ITERATOR -> Iterator.class;
                    case WIDE_TEXT, C_STRING -> String.class;
                    case FUNCTION -> Object.class;
                };
            default -> null;
        };
        return generated != null ? generated : Untyped.resultClass(type);
    }

    /** Returns the name in the signatures of the class or enum that a Java class stands for, or nothing. */
    String target(Class<?> java) {
        return target(java, caller);
    }

    public static String target(Class<?> java, MethodHandles.@Nullable Lookup caller) {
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
            if (Instance.class.isAssignableFrom(nested) || nested.isEnum()) {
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
        if (found == null && !model.dynamic()) {
            found = Nameless.class;
        } else if (found == null || declared == Unbound.CLASS) {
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

    /** Stands for an object while no generated class is in use. It can be passed on, and closed. */
    static final class Nameless extends Instance {
        Nameless(Hold hold) {
            super(hold);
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
