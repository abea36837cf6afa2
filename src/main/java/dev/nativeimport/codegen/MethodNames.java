package dev.nativeimport.codegen;

import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.ObjectModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Names the methods of one class of objects, so that each overrides what it should and clashes with nothing. */
final class MethodNames {
    private static final Set<String> OURS = Set.of("close", "segment", "wrap");
    private static final Set<String> OF_ITERABLE = Set.of("iterator", "spliterator", "forEach");

    private final ObjectModel model;
    private final NativeClass owner;
    private final @Nullable MethodNames inherited;
    private final Map<String, Meaning> bySignature = new HashMap<>();

    /** A method overrides or hides another only if all this is the same. */
    private record Meaning(String member, boolean isStatic, String result) {}

    MethodNames(ObjectModel model, NativeClass owner, @Nullable MethodNames inherited) {
        this.model = model;
        this.owner = owner;
        this.inherited = inherited;
    }

    /** Returns whether a method of a class cannot have some name, since it or a subclass has ours of that name. */
    static boolean isOurs(String name, ObjectModel model, NativeClass owner) {
        return OURS.contains(name)
                || (OF_ITERABLE.contains(name)
                        && model.classes().stream()
                                .anyMatch(other -> other.traits().contains(NativeClass.Trait.ITERABLE)
                                        && (model.derives(other.name(), owner.name())
                                                || model.derives(owner.name(), other.name()))));
    }

    /** Returns the name for a method, or null if another overload of the member has given the same method. */
    @Nullable
    String claim(String member, boolean isStatic, String result, List<String> parameters) {
        Meaning meaning = new Meaning(member, isStatic, result);
        for (String name = Scope.legal(member); ; name += "_") {
            Meaning known = find(name + parameters);
            boolean anothers = !name.equals(member) && hasMember(name);
            if (bySignature.get(name + parameters) instanceof Meaning own && own.member.equals(member)) {
                return null;
            }
            if (!anothers
                    && !isOurs(name, model, owner)
                    && !StaticMethods.isOfObject(name, parameters)
                    && (known == null || known.equals(meaning))) {
                bySignature.put(name + parameters, meaning);
                return name;
            }
        }
    }

    private boolean hasMember(String name) {
        return List.of(owner.methods(), owner.statics()).stream()
                .flatMap(List::stream)
                .anyMatch(function -> function.name().equals(name));
    }

    private @Nullable Meaning find(String signature) {
        Meaning own = bySignature.get(signature);
        return own != null || inherited == null ? own : inherited.find(signature);
    }
}
