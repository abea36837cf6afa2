package dev.nativeimport.loader;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.error.ConfigException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The entry point of a program, by the rules of the {@code java} launcher. */
public record MainMethod(Class<?> type, Method method) {
    /** Returns the main method of the class that is named after the file, or else of the first that has one. */
    public static MainMethod find(ClassLoader loader, Path file, Set<String> classNames) {
        String stem = file.getFileName().toString().replace(".java", "");
        List<String> candidates = new ArrayList<>();
        for (String name : classNames) {
            if (name.indexOf('$', 1) < 0) {
                boolean named = name.equals(stem) || name.endsWith("." + stem);
                candidates.add(
                        named && (candidates.isEmpty() || !candidates.getFirst().endsWith(stem))
                                ? 0
                                : candidates.size(),
                        name);
            }
        }
        for (String name : candidates) {
            MainMethod main = of(loader, name);
            if (main != null) {
                return main;
            }
            if (name.endsWith(stem)) {
                break;
            }
        }
        throw new ConfigException(
                file + " has no main method. Add `void main()` or `public static void main(String[] args)`.");
    }

    private static @Nullable MainMethod of(ClassLoader loader, String name) {
        Class<?> type;
        try {
            type = Class.forName(name, false, loader);
        } catch (ClassNotFoundException _) {
            return null;
        }
        for (Class<?>[] parameters : new Class<?>[][] {{String[].class}, {}}) {
            for (Class<?> each = type; each != null; each = each.getSuperclass()) {
                try {
                    Method method = each.getDeclaredMethod("main", parameters);
                    if (!Modifier.isPrivate(method.getModifiers()) && method.getReturnType() == void.class) {
                        return new MainMethod(type, method);
                    }
                } catch (NoSuchMethodException _) {
                    // Perhaps further up.
                }
            }
        }
        return null;
    }

    /** Runs the program, and throws what it throws. */
    public void run(String[] arguments) throws Throwable {
        try {
            Object receiver = null;
            if (!Modifier.isStatic(method.getModifiers())) {
                Constructor<?> constructor = type.getDeclaredConstructor();
                constructor.setAccessible(true);
                receiver = constructor.newInstance();
            }
            method.setAccessible(true);
            method.invoke(receiver, method.getParameterCount() == 0 ? new Object[0] : new Object[] {arguments});
        } catch (InvocationTargetException e) {
            throw requireNonNull(e.getCause());
        } catch (NoSuchMethodException | InstantiationException e) {
            throw new ConfigException(
                    type.getName()
                            + " has a main method that is not static, so it needs a constructor with no parameters.",
                    e);
        }
    }
}
