package dev.nativeimport.loader;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.build.Import;
import dev.nativeimport.runtime.LiveModule;
import dev.nativeimport.settings.Config;
import dev.nativeimport.source.ModuleSource;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The open importers, newest first, and which of them serves a class. */
public final class Importers {
    private static final List<Context> OPEN = new CopyOnWriteArrayList<>();

    private static final ClassValue<AtomicReference<@Nullable LiveModule>> SERVING = new ClassValue<>() {
        @Override
        protected AtomicReference<@Nullable LiveModule> computeValue(Class<?> type) {
            return new AtomicReference<>();
        }
    };

    private Importers() {}

    public static void open(Context context) {
        OPEN.addFirst(context);
    }

    public static void close(Context context) {
        if (OPEN.remove(context)) {
            context.close();
        }
    }

    public static @Nullable Context newest() {
        Iterator<Context> open = OPEN.iterator();
        return open.hasNext() ? open.next() : null;
    }

    /** Returns the newest open importer, having opened one with the default settings if there was none. */
    private static synchronized Context current() {
        Context context = newest();
        if (context == null) {
            context = new Context(
                    null,
                    Config.EMPTY,
                    Config.EMPTY,
                    List.of(),
                    List.of(),
                    baseLoader(Thread.currentThread().getContextClassLoader()));
            open(context);
        }
        return context;
    }

    /** Returns a loader for a new importer to ask first: the given one, unless that is a closed importer's. */
    public static ClassLoader baseLoader(@Nullable ClassLoader loader) {
        ClassLoader base = loader;
        while (base instanceof ImportLoader ours && !OPEN.contains(ours.context)) {
            base = base.getParent();
        }
        return base != null
                ? base
                : Objects.requireNonNullElse(Importers.class.getClassLoader(), ClassLoader.getSystemClassLoader());
    }

    static boolean hasModule(String name) {
        for (Context context : OPEN) {
            if (context.serves(name)) {
                return true;
            }
        }
        return false;
    }

    /** Returns a module that another open importer has loaded from the same source under the same settings, or null. */
    static @Nullable LiveModule sharedWith(Context asking, Import source) {
        for (Context context : OPEN) {
            LiveModule module = context == asking ? null : context.settled(source.name());
            if (module != null && module.source().identity().equals(source.identity())) {
                return module;
            }
        }
        return null;
    }

    /** Returns the module of a class. Once that is loaded, the class keeps it whatever is installed later. */
    public static LiveModule moduleOf(Class<?> type, @Nullable List<String> declared) {
        AtomicReference<@Nullable LiveModule> serving = SERVING.get(type);
        LiveModule known = serving.get();
        if (known != null && known.isSettled()) {
            return known;
        }
        LiveModule module = choose(type, declared);
        module.ownedBy(type);
        return serving.compareAndSet(known, module) ? module : requireNonNull(serving.get());
    }

    private static LiveModule choose(Class<?> type, @Nullable List<String> declared) {
        String name = type.getName();
        Context home = type.getClassLoader() instanceof ImportLoader loader ? loader.context : null;
        if (home != null && home.settled(name) instanceof LiveModule loaded) {
            return loaded;
        }
        Context newest = home != null && !OPEN.contains(home) ? home : current();
        Import source = newest.lookUp(name, type);
        // A class that an importer made from one source is never served from another.
        if (home != null
                && home != newest
                && home.lookUp(name, type).source() instanceof ModuleSource own
                && !own.equals(source.source())) {
            return home.module(home.lookUp(name, type), declared);
        }
        for (Context context : OPEN) {
            if (context.settled(name) instanceof LiveModule loaded
                    && (context == newest || Objects.equals(loaded.source().source(), source.source()))) {
                return loaded;
            }
        }
        return newest.module(source, declared);
    }
}
