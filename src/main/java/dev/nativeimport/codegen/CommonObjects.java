package dev.nativeimport.codegen;

import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.ObjectModel;
import dev.nativeimport.abi.model.Type;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The classes and enums of a module that is built for several platforms. They are those of the first. */
record CommonObjects(ObjectModel first) {
    /** Returns why a generated class cannot name a class or an enum, or null. */
    @Nullable
    String unfitness(Type type) {
        boolean known = type instanceof Type.Handle
                ? first.find(type.spelling()) != null
                : first.enums().stream().anyMatch(each -> each.name().equals(type.spelling()));
        return known ? null : "the first platform has no " + type.spelling();
    }

    /** Returns the model without the functions whose types have no one form. */
    ObjectModel model(Predicate<Member.Function> fits) {
        return new ObjectModel(
                first.classes().stream().map(each -> filtered(each, fits)).toList(),
                first.enums(),
                first.dynamic(),
                first.records().stream().map(each -> filtered(each, fits)).toList());
    }

    private static NativeClass filtered(NativeClass owner, Predicate<Member.Function> fits) {
        Map<NativeClass.Duty, Member.Function> duties = new TreeMap<>(owner.duties());
        duties.values().removeIf(fits.negate());
        return new NativeClass(
                owner.name(),
                owner.bases(),
                owner.size(),
                owner.traits(),
                owner.destructor(),
                owner.constructors().stream().filter(fits).toList(),
                owner.methods().stream().filter(fits).toList(),
                owner.statics().stream().filter(fits).toList(),
                duties);
    }

    /** Returns the names of what one model has and another lacks. {@code form} gives the Java method for a function. */
    static List<String> lacking(ObjectModel has, ObjectModel lacks, Function<Member.Function, String> form) {
        Set<String> names = new TreeSet<>();
        for (NativeClass owner : has.owners()) {
            NativeClass other = has.classes().contains(owner) ? lacks.find(owner.name()) : lacks.record(owner.name());
            if (other == null) {
                names.add(owner.name());
                continue;
            }
            List<String> theirs = other.functions().stream().map(form).toList();
            owner.functions().stream()
                    .filter(function ->
                            !owner.duties().containsValue(function) && !theirs.contains(form.apply(function)))
                    .forEach(function ->
                            names.add(owner.name() + "." + (function.name().isEmpty() ? "new" : function.name())));
        }
        return List.copyOf(names);
    }
}
