package dev.nativeimport.toolchain.c;

import dev.nativeimport.files.Glob;
import dev.nativeimport.settings.Key;
import dev.nativeimport.toolchain.Job;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** What {@code export} and the native methods of the module's class ask for. */
final class Exports {
    private final List<String> patterns;
    private final Predicate<String> names;
    private final boolean any;
    private final Map<String, Boolean> scopes = new HashMap<>();

    Exports(Job job) {
        patterns = job.config().list(Key.EXPORT);
        names = job.exports();
        any = !patterns.isEmpty() || !job.declared().isEmpty();
    }

    boolean any() {
        return any;
    }

    /** Returns whether a name at file scope is asked for. */
    boolean names(String name) {
        return any && names.test(name);
    }

    /** Returns whether a name is asked for by a pattern that begins with {@code _}, and not merely by {@code *}. */
    boolean namesReserved(String name) {
        return Glob.matchesAny(
                patterns.stream().filter(pattern -> pattern.startsWith("_")).toList(), name);
    }

    /** Returns whether a name with its scopes is asked for by itself, and not merely by {@code *}. */
    boolean lists(String qualified) {
        return patterns.stream().anyMatch(pattern -> !pattern.endsWith("*") && Glob.matchesName(pattern, qualified));
    }

    /** Returns whether the functions of a scope, given as {@code a::b::} or as nothing, may be bound. */
    boolean opens(String prefix) {
        return prefix.isEmpty()
                || scopes.computeIfAbsent(
                        prefix,
                        _ -> Glob.matchesAny(patterns, prefix.substring(0, prefix.length() - 2))
                                || Glob.matchesAny(patterns, prefix));
    }

    /** Returns whether a name is asked for, by itself or through any namespace or class around it. */
    boolean covers(String prefix, String name) {
        boolean covered = prefix.isEmpty() ? names(name) : Glob.matchesAny(patterns, prefix + name);
        for (int end = prefix.indexOf("::"); end >= 0 && !covered && any; end = prefix.indexOf("::", end + 2)) {
            covered = opens(prefix.substring(0, end + 2));
        }
        return covered;
    }
}
