package dev.nativeimport.crash;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.cache.Cache;
import dev.nativeimport.cruntime.CrashLog;
import dev.nativeimport.debuginfo.Place;
import dev.nativeimport.objectfile.FormatException;
import dev.nativeimport.objectfile.Symbol;
import java.util.List;
import java.util.Optional;

/** What we say of a crash that has ended a JVM. */
public final class Explanation {
    private static final String SANITIZE = "sanitize = [\"address\", \"undefined\"]";

    private Explanation() {}

    /**
     * Returns nothing if the JVM had loaded no module.
     *
     * @param javaMethods those that the thread was in, innermost first
     * @param caches where else to seek the libraries
     */
    public static Optional<String> of(CrashLog log, List<String> javaMethods, List<Cache> caches) {
        List<String> loaded = log.code().stream()
                .map(code -> CachedModules.nameOf(code.file()))
                .filter(name -> !name.isEmpty())
                .toList();
        if (loaded.isEmpty()) {
            return Optional.empty();
        }
        CachedModules modules = new CachedModules(log, caches);
        Scene scene = Scene.of(log, modules::in);
        // A function that ends by calling another has left the stack by then, and a log has only the top of that.
        Optional<String> called = javaMethods.stream()
                .dropWhile(method -> method.matches("(java\\.lang\\.invoke|jdk\\.internal|dev\\.nativeimport)\\..*"))
                .findFirst()
                .filter(method -> loaded.contains(classOf(method)));
        Culprit culprit = scene.culprit();
        String module = culprit != null
                ? culprit.name()
                : called.map(Explanation::classOf).orElse("");
        if (module.isEmpty()) {
            return Optional.of("the JVM " + Scene.event(log) + scene.where()
                    + ", and no module was found on the stack.\n" + "One may have damaged memory earlier: " + SANITIZE
                    + " finds that, and isolate = true contains it.");
        }
        return Optional.of(module + " " + Scene.event(log) + scene.where()
                + called.filter(_ -> scene.places().isEmpty())
                        .map(method -> ", during a call of " + definition(method, log, modules))
                        .orElse("")
                + "." + scene.callers() + "\n"
                + (culprit != null && culprit.library() == null
                        ? "Its library is no longer in the cache, so the line is not known.\n"
                        : "")
                + "Set isolate = true for " + module + ", and a crash becomes an exception."
                + (log.kind() == CrashLog.Kind.STACK_OVERFLOW && !javaMethods.isEmpty()
                        ? " For more stack, give the JVM -Xss64m; the launcher takes that in JAVA_OPTS."
                        : ""));
    }

    /** Returns the function behind a Java method with the line that defines it, or failing that the method. */
    private static String definition(String method, CrashLog log, CachedModules modules) {
        String wanted = Api.loose(method.substring(method.lastIndexOf('.') + 1));
        try {
            List<Place> places = log.code().stream()
                    .filter(code -> CachedModules.nameOf(code.file()).equals(classOf(method)))
                    .flatMap(code -> modules.in(code.file()).map(Culprit::library).stream())
                    .flatMap(library -> library.dynamicSymbols().stream()
                            .filter(Symbol::isCode)
                            .map(symbol -> library.functionAt(symbol.address())))
                    .filter(place ->
                            place.line() > 0 && Api.loose(place.function()).equals(wanted))
                    .distinct()
                    .toList();
            // It may have overloads, or have moved between versions.
            return places.size() == 1 ? Scene.describe(places.getFirst()) : method;
        } catch (FormatException _) {
            return method;
        }
    }

    private static String classOf(String method) {
        return method.substring(0, Math.max(0, method.lastIndexOf('.')));
    }
}
