package dev.nativeimport.toolchain;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.ObjectModel;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Gives each struct and newcomer of an {@link Api} a name of its own. The first of a name keeps it, and each later one
 * gains a {@code _}.
 */
final class Namesakes {
    private final Map<Type.Struct, String> names = new HashMap<>();
    private final Map<String, String> pointees = new HashMap<>();
    private final Set<String> taken = new HashSet<>();
    private final IdentityHashMap<Type, Type> renamed = new IdentityHashMap<>();

    private final Map<String, Type.Opaque> handles = new LinkedHashMap<>();

    private Namesakes(List<Type> types, Catalogue catalogue) {
        List<Type.Struct> structs = types.stream()
                .filter(Type.Struct.class::isInstance)
                .map(Type.Struct.class::cast)
                .toList();
        for (Type.Struct struct : structs) {
            String name = claim(written(struct.name()));
            names.put(struct, name);
            pointees.putIfAbsent(struct.name(), name);
        }
        catalogue.completions.forEach((marked, struct) -> pointees.put(marked, requireNonNull(names.get(struct))));
        for (Type.Opaque opaque : catalogue.pointedTo) {
            pointees.computeIfAbsent(opaque.struct(), _ -> handle(opaque).struct());
        }
    }

    private String claim(String wanted) {
        String name = wanted;
        while (!taken.add(name)) {
            name += "_";
        }
        return name;
    }

    /** Returns the type for what is known only through pointers. The name of a template's instance becomes one word. */
    private Type.Opaque handle(Type.Opaque opaque) {
        int mark = opaque.struct().indexOf(Type.Opaque.INCOMPLETE);
        String spelling =
                mark < 0 ? opaque.spelling() : opaque.struct().substring(mark + Type.Opaque.INCOMPLETE.length());
        return handles.computeIfAbsent(
                spelling,
                _ -> new Type.Opaque(
                        spelling,
                        0,
                        claim(String.join("_", written(opaque.struct()).split("[^\\w$\\P{ASCII}]+", 0)))));
    }

    /** Returns newcomers under names at which no call that was written for the other members can arrive. */
    static List<Member> apartFrom(List<Member> others, List<Member> newcomers) {
        Map<String, List<Member>> byName = others.stream().collect(groupingBy(Member::name));
        List<Member> renamed = new ArrayList<>();
        for (Member member : newcomers) {
            String name = member.name();
            while (byName.getOrDefault(name, List.of()).stream().anyMatch(other -> mayBeTakenFor(member, other))) {
                name += "_";
            }
            renamed.add(member.renamed(name));
            if (!(member instanceof Member.Function)) {
                byName.computeIfAbsent(name, _ -> new ArrayList<>()).add(member);
            }
        }
        return renamed;
    }

    private static boolean mayBeTakenFor(Member newcomer, Member other) {
        return !(newcomer instanceof Member.Function one && other instanceof Member.Function two)
                || one.signature().variadic()
                || two.signature().variadic()
                || one.types().size() == two.types().size();
    }

    static Api settle(Api api, Catalogue catalogue) {
        Namesakes namesakes = new Namesakes(api.types(), catalogue);
        return new Api(
                api.members().stream().map(namesakes::member).toList(),
                Stream.concat(api.types().stream().map(namesakes::type), namesakes.handles.values().stream())
                        .toList(),
                api.leftOut(),
                api.needs(),
                api.prints(),
                new Api.Newcomers(api.newcomers().members(), api.newcomers().types() + namesakes.handles.size()),
                api.typed(),
                namesakes.objects(api.objects()));
    }

    private ObjectModel objects(ObjectModel model) {
        ObjectModel changed = model.map((_, function) -> (Member.Function) member(function));
        return new ObjectModel(
                changed.classes(),
                changed.enums(),
                changed.dynamic(),
                changed.records().stream()
                        .map(each -> NativeClass.ofStruct(
                                requireNonNull(pointees.get(each.name())), each.methods(), each.statics()))
                        .toList());
    }

    private static String written(String name) {
        int mark = name.indexOf(Type.Struct.NAMESAKE);
        return mark < 0 ? name : name.substring(0, mark);
    }

    private Member member(Member member) {
        return switch (member) {
            case Member.Function function -> function.through(function.shim(), signature(function.signature()));
            case Member.Variable variable ->
                new Member.Variable(variable.name(), type(variable.type()), variable.symbol(), variable.readOnly());
            case Member.Constant constant ->
                new Member.Constant(constant.name(), type(constant.type()), constant.bytes());
        };
    }

    private Signature signature(Signature signature) {
        return signature.withTypes(signature.types().stream().map(this::type).toList());
    }

    private Type type(Type type) {
        Type known = renamed.get(type);
        if (known != null) {
            return known;
        }
        Type result = switch (type) {
            case Type.Struct struct ->
                new Type.Struct(
                        requireNonNull(names.get(struct)),
                        struct.spelling(),
                        struct.union(),
                        struct.size(),
                        struct.alignment(),
                        struct.fields().stream()
                                .map(field -> field.withType(type(field.type())))
                                .toList(),
                        struct.plain());
            case Type.Opaque opaque -> {
                // One that is not bound must not seem to be its bound namesake.
                String unbound = taken.contains(written(opaque.struct()))
                                || opaque.struct().contains(Type.Opaque.INCOMPLETE)
                        ? ""
                        : written(opaque.struct());
                yield new Type.Opaque(
                        opaque.spelling(), opaque.size(), pointees.getOrDefault(opaque.struct(), unbound));
            }
            case Type.Pointer pointer ->
                new Type.Pointer(type(pointer.target()), pointer.readOnly(), pointer.alignment());
            case Type.Array array -> new Type.Array(type(array.element()), array.length());
            case Type.Callback callback -> new Type.Callback(callback.name(), signature(callback.signature()));
            case Type.Composite composite ->
                new Type.Composite(
                        composite.spelling(),
                        composite.shape(),
                        composite.parts().stream().map(this::type).toList());
            default -> type;
        };
        renamed.put(type, result);
        return result;
    }
}
