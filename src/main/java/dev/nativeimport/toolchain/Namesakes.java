package dev.nativeimport.toolchain;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives each struct of an {@link Api} a name of its own. The first of a name keeps it, and each later one gains a {@code _}. */
final class Namesakes {
    private final Map<Type.Struct, String> names = new HashMap<>();
    private final Map<String, String> pointees = new HashMap<>();
    private final Set<String> taken = new HashSet<>();
    private final IdentityHashMap<Type, Type> renamed = new IdentityHashMap<>();

    private Namesakes(List<Type> types) {
        List<Type.Struct> structs = types.stream()
                .filter(Type.Struct.class::isInstance)
                .map(Type.Struct.class::cast)
                .toList();
        for (Type.Struct struct : structs) {
            String name = written(struct.name());
            while (!taken.add(name)) {
                name += "_";
            }
            names.put(struct, name);
            pointees.putIfAbsent(struct.name(), name);
        }
    }

    static Api settle(Api api) {
        Namesakes namesakes = new Namesakes(api.types());
        return new Api(
                api.members().stream().map(namesakes::member).toList(),
                api.types().stream().map(namesakes::type).toList(),
                api.leftOut(),
                api.needs(),
                api.prints());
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
                                .map(field -> new Type.Field(
                                        field.name(), type(field.type()), field.bitOffset(), field.bitWidth()))
                                .toList(),
                        struct.plain());
            case Type.Opaque opaque -> {
                // One that is not bound must not seem to be its bound namesake.
                String unbound = taken.contains(written(opaque.struct())) ? "" : written(opaque.struct());
                yield new Type.Opaque(
                        opaque.spelling(), opaque.size(), pointees.getOrDefault(opaque.struct(), unbound));
            }
            case Type.Pointer pointer ->
                new Type.Pointer(type(pointer.target()), pointer.readOnly(), pointer.alignment());
            case Type.Array array -> new Type.Array(type(array.element()), array.length());
            case Type.Callback callback -> new Type.Callback(callback.name(), signature(callback.signature()));
            default -> type;
        };
        renamed.put(type, result);
        return result;
    }
}
