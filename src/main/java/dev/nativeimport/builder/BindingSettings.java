package dev.nativeimport.builder;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.console.Spelling;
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
                if (expected && names(api, key == Key.EXPORT).noneMatch(known -> matches(name, known))) {
                    log.warn(where + ": " + key + " names " + name + ", and " + module
                            + (key == Key.EXPORT
                                    ? " includes no header that declares it."
                                    : " has no such function." + Spelling.hint(name, functions.keySet())));
                }
            }
        }
        Api bounded = Lengths.apply(api, config, log, module);
        return OwnedResults.apply(bounded, config, log);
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

    /** What is left out may have a word such as {@code struct} before its name, or its namespace. */
    private static boolean matches(String pattern, String known) {
        String name = known.substring(known.indexOf(' ') + 1);
        return Glob.matchesName(pattern, known) || Glob.matchesName(pattern, name) || name.startsWith(pattern + "::");
    }
}
