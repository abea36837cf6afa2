package dev.nativeimport;

import dev.nativeimport.config.Settings;
import dev.nativeimport.files.Folders;
import dev.nativeimport.live.LiveModule;
import dev.nativeimport.loader.Installation;
import dev.nativeimport.loader.Predefiner;
import dev.nativeimport.loader.Serving;
import dev.nativeimport.marshal.Errno;
import dev.nativeimport.marshal.FunctionPointer;
import dev.nativeimport.marshal.Strings;
import dev.nativeimport.marshal.WarmUp;
import dev.nativeimport.settings.Assignment;
import dev.nativeimport.settings.Assignments;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The way in. */
public final class NativeImport {

    private NativeImport() {}

    /** Installs an importer with no settings of its own. See {@link #install(Settings)}. */
    public static Importer install() {
        return install(Config.EMPTY);
    }

    /**
     * Installs an importer, and makes its class loader this thread's context loader. Declared classes on the class
     * path work from here on, unless the JVM has loaded them already. Nothing is built until it is used.
     *
     * <p>Installs nest. The new importer starts from the settings of the one before, serves the modules that are not
     * loaded yet, and hands back when it is closed.
     */
    public static Importer install(Settings settings) {
        List<Assignment> given = new ArrayList<>();
        for (Map.Entry<String, Object> entry : settings.entries()) {
            given.add(Assignments.of(
                    Key.named(entry.getKey(), "Settings"), entry.getValue(), "Settings", Folders.workingDirectory()));
        }
        return install(new Config(given));
    }

    private static Importer install(Config given) {
        WarmUp.start();
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        Installation installation = Installation.nested(given, Installation.baseLoader(before));
        Predefiner.run(installation);
        installation.open();
        thread.setContextClassLoader(installation.loader());
        return new Importer(installation, thread, before);
    }

    /**
     * Returns the module behind a generated or declared class. It is built when it is first used.
     *
     * @throws dev.nativeimport.error.ConfigException if the class has no module
     */
    public static NativeModule module(Class<?> type) {
        LiveModule module = Serving.moduleOf(type, Optional.empty());
        if (!module.versions().isSettled() && !module.wanted().exists()) {
            throw module.wanted().notFound();
        }
        return new NativeModule(module, type);
    }

    /** Returns the {@code errno} that this thread's last call of a function listed under the setting {@code errno} left. */
    public static int errno() {
        return Errno.last();
    }

    /**
     * Returns a callback that native code may keep, and call until the arena is closed. A plain lambda lives only for
     * the call that it is passed to.
     */
    public static <T> T allocate(Class<T> functionalInterface, T lambda, Arena arena) {
        return FunctionPointer.keep(functionalInterface, lambda, arena);
    }

    /**
     * Returns the C string at a pointer, read as UTF-8, or null for NULL. A segment that came from C has the size of one
     * character or none, and is read past that. Any other must hold the closing NUL.
     */
    public static @Nullable String string(@Nullable MemorySegment pointer) {
        return Strings.read(pointer);
    }
}
