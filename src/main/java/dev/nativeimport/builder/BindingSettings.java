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
import dev.nativeimport.toolchain.Product;
import java.util.List;
import java.util.stream.Stream;

/** Applies {@code owned}, {@code lengths} and {@code bytes} to what was built, and checks the names in the other settings for binding. */
final class BindingSettings {
    private BindingSettings() {}

    /** {@code anyBytes} says whether the strings of its language can hold what is no text. */
    static Api apply(Product product, Config config, Log log, String module, boolean anyBytes) {
        Api api = product.api();
        FunctionNames naming = new FunctionNames(product.provenances());
        List<FunctionNames.Names> functions = naming.in(api).toList();
        for (Key key : List.of(Key.CRITICAL, Key.ERRNO, Key.OWNED, Key.BYTES, Key.EXPORT)) {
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
                        && functions.stream()
                                .noneMatch(function -> key == Key.EXPORT
                                        ? function.all().stream().anyMatch(known -> matches(name, known))
                                        : function.match(name))
                        && names(api, key == Key.EXPORT).noneMatch(known -> matches(name, known))) {
                    log.warn(where + ": " + key + " names " + name + ", and " + module
                            + (key == Key.EXPORT
                                    ? " includes no header that declares it."
                                    : " has no such function."
                                            + Spelling.hint(
                                                    name,
                                                    functions.stream()
                                                            .map(FunctionNames.Names::own)
                                                            .toList())));
                } else if (expected && key == Key.BYTES && !anyBytes) {
                    log.warn(where + ": bytes is for C++'s std::string, and has no effect on " + module + ".");
                }
            }
        }
        Api bounded = Lengths.apply(
                anyBytes ? ByteStrings.apply(api, naming, config.list(Key.BYTES)) : api, naming, config, log, module);
        return OwnedResults.apply(bounded, naming, config, log);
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
