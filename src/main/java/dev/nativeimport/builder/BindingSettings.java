package dev.nativeimport.builder;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Signature;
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
import org.jspecify.annotations.Nullable;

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
                if (expected && names(api, key == Key.EXPORT).noneMatch(known -> matches(name, known))) {
                    log.warn(where + ": " + key + " names " + name + ", and " + module
                            + (key == Key.EXPORT
                                    ? " includes no header that declares it."
                                    : " has no such function." + Spelling.hint(name, functions.keySet())));
                }
            }
        }
        Api bounded = Lengths.apply(api, config, log, module);
        return api.withMembers(bounded.members().stream()
                .map(member -> member instanceof Member.Function function
                        ? owned(function, functions, config, api.typed())
                        : member)
                .toList());
    }

    private static Stream<String> names(Api api, boolean withTypes) {
        Stream<String> types = api.types().stream()
                .flatMap(type -> Stream.of(type.spelling(), type instanceof Type.Struct struct ? struct.name() : ""));
        return Stream.of(
                        api.members().stream().map(Member::name),
                        api.leftOut().keySet().stream(),
                        types.filter(name -> withTypes && !name.isEmpty()))
                .flatMap(names -> names);
    }

    private static Member owned(
            Member.Function function, Map<String, Member.Function> functions, Config config, boolean typed) {
        Type.Pointer result = function.signature().result() instanceof Type.Pointer pointer ? pointer : null;
        boolean returnsText = result != null && result.target() instanceof Type.Scalar scalar && scalar.size() == 1;
        boolean returnsStruct = result != null && !result.struct().isEmpty();
        for (Map.Entry<String, Object> entry : config.table(Key.OWNED).entrySet()) {
            String where = config.origin(Key.OWNED, entry.getKey());
            boolean byName = entry.getKey().equals(function.name());
            if (!returnsText && !(returnsStruct && typed)) {
                if (byName) {
                    throw new ConfigException(where
                            + ": owned is for functions that return char *, or under typed = true a pointer to a struct, and this is "
                            + function.declaration() + ". "
                            + (!typed && result != null && result.target() instanceof Type.Opaque
                                    ? "Set typed = true, or free"
                                    : "Free")
                            + " its result yourself.");
                }
            } else if (Glob.matchesName(entry.getKey(), function.name())) {
                Member.Function free = functions.get(entry.getValue().toString());
                String fault = free == null ? null : fault(free.signature(), returnsText ? null : result);
                // A pattern such as tree_* also matches functions that return another type.
                if (fault != null
                        && (returnsText || byName || fault(requireNonNull(free).signature(), null) != null)) {
                    throw new ConfigException(
                            where + ": " + requireNonNull(free).declaration() + " cannot free the result of "
                                    + function.name() + ". " + fault);
                } else if (fault == null) {
                    // Any other name is looked up in the linked libraries, as with libc's free.
                    return function.ownedBy(
                            free != null
                                    ? free.symbol()
                                    : new Member.Symbol(entry.getValue().toString(), false));
                }
            }
        }
        return function;
    }

    /** Returns why a function cannot free a string, or a pointer to a struct if there is one; or null. */
    private static @Nullable String fault(Signature free, Type.@Nullable Pointer toStruct) {
        if (free.parameters().size() != 1 || !(free.parameters().getFirst().type() instanceof Type.Pointer taken)) {
            return "It must take one pointer.";
        }
        if (toStruct == null) {
            return null;
        }
        if (!(taken.target() instanceof Type.None) && !taken.struct().equals(toStruct.struct())) {
            return "It must take " + toStruct.target().spelling() + " * or void *.";
        }
        return free.variadic() || free.result() instanceof Type.Struct
                ? "It must have no ... and return no struct."
                : null;
    }

    /** What is left out may have a word such as {@code struct} before its name, or its namespace. */
    private static boolean matches(String pattern, String known) {
        String name = known.substring(known.indexOf(' ') + 1);
        return Glob.matchesName(pattern, known) || Glob.matchesName(pattern, name) || name.startsWith(pattern + "::");
    }
}
