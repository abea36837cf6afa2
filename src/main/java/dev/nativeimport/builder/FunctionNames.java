package dev.nativeimport.builder;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Lowering;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.files.Glob;
import dev.nativeimport.toolchain.Provenance;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Finds the functions of a library by the names that settings have for them: {@code add}, or {@code geo::Shape::area} with
 * or without its namespaces.
 *
 * @param provenances by the symbols of their shims
 */
record FunctionNames(Map<String, Provenance> provenances) {
    /** One function's names, of which the first is the one for messages. */
    record Names(List<String> all, boolean givesPointer) {
        String own() {
            return all.getFirst();
        }

        boolean has(String given) {
            return all.contains(given);
        }

        boolean match(String pattern) {
            return all.stream().anyMatch(name -> Glob.matchesName(pattern, name));
        }
    }

    /** Returns a library with each function changed, in classes too. */
    Api map(Api api, BiFunction<Names, Member.Function, Member.Function> change) {
        return api.withMembers(api.members().stream()
                        .map(member -> member instanceof Member.Function function
                                ? change.apply(of(function.name(), function), function)
                                : member)
                        .toList())
                .withObjects(api.objects()
                        .map((owner, function) -> owner.duties().containsValue(function)
                                ? function
                                : change.apply(
                                        of(
                                                Lowering.inSettings(owner.name()) + "::"
                                                        + (function.name().isEmpty()
                                                                ? owner.simpleName()
                                                                : function.name()),
                                                function),
                                        function)));
    }

    private Names of(String own, Member.Function function) {
        if (!(provenances.get(function.shim()) instanceof Provenance provenance)) {
            return new Names(List.of(own), false);
        }
        List<String> names = new ArrayList<>(List.of(own));
        for (String name : provenance.names()) {
            // A method's name alone is that of a free function.
            for (String rest = name; rest.contains("::"); rest = rest.substring(rest.indexOf("::") + 2)) {
                names.add(rest);
            }
        }
        return new Names(names, provenance.givesPointer());
    }

    /** Returns those of all the functions of a library. */
    Stream<Names> in(Api api) {
        Stream.Builder<Names> all = Stream.builder();
        map(api, (names, function) -> {
            all.add(names);
            return function;
        });
        return all.build();
    }
}
