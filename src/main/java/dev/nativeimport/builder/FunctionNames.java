package dev.nativeimport.builder;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Lowering;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.ObjectModel;
import dev.nativeimport.files.Glob;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * The names by which settings know one function: {@code add}, or for a method {@code Shape::area} and the same with each of
 * its class's bases, since it may override theirs.
 */
record FunctionNames(List<String> names) {
    /** Returns a library with each function changed, in classes too. */
    static Api map(Api api, BiFunction<FunctionNames, Member.Function, Member.Function> change) {
        ObjectModel model = api.objects();
        return api.withMembers(api.members().stream()
                        .map(member -> member instanceof Member.Function function
                                ? change.apply(new FunctionNames(List.of(function.name())), function)
                                : member)
                        .toList())
                .withObjects(model.map((owner, function) -> owner.duties().containsValue(function)
                        ? function
                        : change.apply(of(model, owner, function), function)));
    }

    private static FunctionNames of(ObjectModel model, NativeClass owner, Member.Function function) {
        List<String> names = new ArrayList<>();
        for (NativeClass each = owner; each != null; each = model.find(each.superclass())) {
            names.add(Lowering.inSettings(each.name()) + "::"
                    + (function.name().isEmpty() ? owner.simpleName() : function.name()));
        }
        return new FunctionNames(names);
    }

    /** Returns those of all the functions of a library. */
    static Stream<FunctionNames> in(Api api) {
        Stream.Builder<FunctionNames> all = Stream.builder();
        map(api, (names, function) -> {
            all.add(names);
            return function;
        });
        return all.build();
    }

    String own() {
        return names.getFirst();
    }

    /** Returns whether a setting has one of these very names. The signatures know of no namespaces, so any will do. */
    boolean has(String given) {
        return names.stream()
                .anyMatch(name -> given.equals(name) || (name.contains("::") && given.endsWith("::" + name)));
    }

    boolean match(String pattern) {
        return has(pattern) || names.stream().anyMatch(name -> Glob.matchesName(pattern, name));
    }
}
