package dev.nativeimport.builder;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.console.Spelling;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Glob;
import dev.nativeimport.project.ProjectFile;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.toolchain.Log;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Applies {@code owned} and {@code lengths} to what was built, and checks the names in the other settings for binding. */
final class BindingSettings {
    private BindingSettings() {}

    static Api apply(Api api, Config config, Log log, String module) {
        Map<String, Member.Function> functions = new TreeMap<>();
        api.members().stream()
                .filter(Member.Function.class::isInstance)
                .forEach(member -> functions.put(member.name(), (Member.Function) member));
        for (Key key : List.of(Key.CRITICAL, Key.ERRNO, Key.OWNED, Key.EXPORT)) {
            for (String name : key == Key.OWNED ? config.table(key).keySet() : config.list(key)) {
                String where = config.origin(key, name);
                // A project's list serves many modules, and may well name another's function. In C++, export names
                // namespaces.
                boolean expected = !where.contains(ProjectFile.NAME)
                        && (key != Key.EXPORT
                                || api.members().stream()
                                        .noneMatch(member -> member instanceof Member.Function f
                                                && f.symbol().name().startsWith("_ZN")));
                if (expected
                        && Stream.concat(api.members().stream().map(Member::name), api.leftOut().keySet().stream())
                                .noneMatch(known -> matches(name, known))) {
                    log.warn(where + ": " + key + " names " + name + ", and " + module
                            + (key == Key.EXPORT
                                    ? " includes no header that declares it."
                                    : " has no such function." + Spelling.hint(name, functions.keySet())));
                }
            }
        }
        Api bounded = Lengths.apply(api, config, log, module);
        return api.withMembers(bounded.members().stream()
                .map(member -> member instanceof Member.Function function ? owned(function, functions, config) : member)
                .toList());
    }

    private static Member owned(Member.Function function, Map<String, Member.Function> functions, Config config) {
        for (Map.Entry<String, Object> entry : config.table(Key.OWNED).entrySet()) {
            boolean returnsText = function.signature().result() instanceof Type.Pointer pointer
                    && pointer.target() instanceof Type.Scalar scalar
                    && scalar.size() == 1;
            String where = config.origin(Key.OWNED, entry.getKey());
            if (!returnsText && entry.getKey().equals(function.name())) {
                throw new ConfigException(where + ": owned is for functions that return char *, and this is "
                        + function.declaration() + ". Free its result yourself.");
            }
            if (returnsText && Glob.matchesName(entry.getKey(), function.name())) {
                Member.Function free = functions.get(entry.getValue().toString());
                if (free != null
                        && (free.signature().parameters().size() != 1
                                || !(free.signature().parameters().getFirst().type() instanceof Type.Pointer))) {
                    throw new ConfigException(where + ": " + free.declaration() + " cannot free the result of "
                            + function.name() + ". It must take one pointer.");
                }
                // Any other name is looked up in the linked libraries, as with libc's free.
                return new Member.Function(
                        function.name(),
                        function.signature(),
                        function.symbol(),
                        function.shim(),
                        free != null
                                ? free.symbol()
                                : new Member.Symbol(entry.getValue().toString(), false),
                        function.brief());
            }
        }
        return function;
    }

    /** What is left out may have a word such as {@code struct} before its name, or its namespace. */
    private static boolean matches(String pattern, String known) {
        String name = known.substring(known.indexOf(' ') + 1);
        return Glob.matchesName(pattern, known) || Glob.matchesName(pattern, name) || name.startsWith(pattern + "::");
    }
}
