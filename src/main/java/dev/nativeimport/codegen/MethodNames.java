package dev.nativeimport.codegen;

import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.ObjectModel;
import dev.nativeimport.abi.model.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Names the methods of one class of objects, so that each overrides what it should and clashes with nothing. */
final class MethodNames {
    private static final Set<String> OURS = Set.of("close", "segment", "wrap");
    private static final Set<String> OF_ITERABLE = Set.of("iterator", "spliterator", "forEach");

    private final ObjectModel model;
    private final NativeClass owner;
    private final @Nullable MethodNames inherited;
    private final Map<String, JavaMethod> bySignature = new HashMap<>();

    MethodNames(ObjectModel model, NativeClass owner, @Nullable MethodNames inherited) {
        this.model = model;
        this.owner = owner;
        this.inherited = inherited;
    }

    /** Returns whether a method of a class cannot have some name, since it or a subclass has ours of that name. */
    static boolean isOurs(String name, ObjectModel model, NativeClass owner) {
        Predicate<NativeClass> has = OF_ITERABLE.contains(name)
                ? other -> other.traits().contains(NativeClass.Trait.ITERABLE)
                        || other.duties().containsKey(NativeClass.Duty.ITERATE)
                : other -> name.equals("compareTo") && other.duties().containsKey(NativeClass.Duty.COMPARE);
        return OURS.contains(name)
                || model.classes().stream()
                        .filter(has)
                        .anyMatch(other ->
                                model.derives(other.name(), owner.name()) || model.derives(owner.name(), other.name()));
    }

    /** Returns the name for a method, or null if another overload of the member has given the same method. */
    @Nullable
    String claim(JavaMethod method) {
        String member = method.function().name();
        for (String name = Scope.legal(member); ; name += "_") {
            String signature = Calls.signature(name, method.parameters());
            JavaMethod known = find(signature);
            boolean anothers = !name.equals(member) && hasMember(name);
            if (bySignature.get(signature) instanceof JavaMethod own
                    && own.function().name().equals(member)) {
                return null;
            }
            if (!anothers
                    && !isOurs(name, model, owner)
                    && !StaticMethods.isOfObject(name, method.parameters())
                    && (known == null || mayOverride(method, known))) {
                bySignature.put(signature, method);
                return name;
            }
        }
    }

    /** It may hide one too, if both are static. */
    private boolean mayOverride(JavaMethod method, JavaMethod other) {
        return method.kind() == other.kind()
                && method.function().name().equals(other.function().name())
                && method.parameters().equals(other.parameters())
                && (method.result().equals(other.result())
                        || (method.function().signature().result() instanceof Type.Handle narrow
                                && other.function().signature().result() instanceof Type.Handle wide
                                && extendsInJava(narrow.spelling(), wide.spelling())));
    }

    private boolean extendsInJava(String name, String base) {
        return name.equals(base)
                || (model.find(name) instanceof NativeClass found && extendsInJava(found.superclass(), base));
    }

    private boolean hasMember(String name) {
        return List.of(owner.methods(), owner.statics()).stream()
                .flatMap(List::stream)
                .anyMatch(function -> function.name().equals(name));
    }

    private @Nullable JavaMethod find(String signature) {
        JavaMethod own = bySignature.get(signature);
        return own != null || inherited == null ? own : inherited.find(signature);
    }
}
