package dev.nativeimport.crash;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.cruntime.CrashLog;
import dev.nativeimport.cruntime.Crashes;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.debuginfo.Place;
import dev.nativeimport.objectfile.FormatException;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Where a crash was, in the user's terms.
 *
 * @param culprit the innermost module on the stack, if any is
 * @param library the name of the file that crashed, unless that is a module's
 * @param places functions with their lines, innermost first
 */
public record Scene(@Nullable Culprit culprit, String library, List<String> places) {
    private static final int MOST_CALLERS = 12;

    /** {@code modules} gives the module that a loaded file is. */
    public static Scene of(CrashLog log, Function<String, Optional<Culprit>> modules) {
        List<Backtrace.Step> steps = Backtrace.of(log, modules);
        Culprit first = null;
        List<Place> places = new ArrayList<>();
        for (Backtrace.Step step : steps.stream().distinct().toList()) {
            Culprit module = modules.apply(step.file()).orElse(null);
            first = first == null ? module : first;
            if (module != null && module.library() instanceof Library library) {
                places.addAll(placesOf(library, step.address()));
            }
        }
        places.removeIf(place -> new File(place.file()).getName().startsWith("nativeimport-"));
        if (!places.stream().allMatch(Scene::isTheSystems)) {
            places.removeIf(Scene::isTheSystems);
        }
        // gcc has two functions for them, and the outer one's line is the file's last.
        places.stream().filter(Scene::initialises).skip(1).toList().forEach(places::remove);
        return new Scene(
                first,
                steps.isEmpty() || modules.apply(steps.getFirst().file()).isPresent()
                        ? ""
                        : new File(steps.getFirst().file()).getName(),
                CythonLines.of(places).stream().map(Scene::describe).distinct().toList());
    }

    private static List<Place> placesOf(Library library, long address) {
        try {
            return library.placesOf(library.file().base() + address);
        } catch (FormatException _) {
            return List.of();
        }
    }

    private static boolean isTheSystems(Place place) {
        return place.line() == 0 || Crashes.CURRENT.isSystemSource(place.file());
    }

    /** These are the compilers' names for the code that initialises a file's objects. */
    private static boolean initialises(Place place) {
        return place.function().matches("(_GLOBAL__sub_I_|__static_initialization_and_|__cxx_global_var_init).*");
    }

    static String describe(Place place) {
        String function = initialises(place)
                ? "a static initialiser"
                : place.function().replaceFirst("^nativeimport_module::", "");
        return (function.isEmpty() ? "code" : function)
                + (place.line() == 0 ? "" : " at " + place.file().replaceFirst("^(\\./)+", "") + ":" + place.line());
    }

    /** Returns what happened, to follow a module's name. */
    public static String event(CrashLog log) {
        return log.signal() == 0
                ? "failed"
                : "crashed with " + Crashes.CURRENT.describeSignal(log.signal())
                        + (log.kind() == CrashLog.Kind.STACK_OVERFLOW ? " from a stack overflow" : "");
    }

    /** Returns the innermost place, to follow the event; or nothing. */
    public String where() {
        return (library.isEmpty() ? "" : " in " + library)
                + (places.isEmpty() ? "" : (library.isEmpty() ? " in " : ", called by ") + places.getFirst());
    }

    /** Returns a line for each of the other places, each after a line break. */
    public String callers() {
        return places.stream()
                .skip(1)
                .limit(MOST_CALLERS)
                .map(place -> "\n  from " + place)
                .collect(joining());
    }
}
