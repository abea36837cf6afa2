package dev.nativeimport.toolchain.cpp;

import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.NativeClass.Duty;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.debuginfo.CppClass;
import dev.nativeimport.debuginfo.CppType;
import dev.nativeimport.toolchain.cpp.ClassTexts.Hint;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each bound class its superclass and its members. */
final class ClassBinder {
    private final ShimOrders orders;
    private final BoundTypes types;
    private final Roll roll;
    private final ClassDuties duties;

    /** Each comes after its superclass and the class around it. */
    private final Map<String, Built> built = new LinkedHashMap<>();

    private record Built(
            BoundClass bound, @Nullable Built superclass, Choice members, Map<Duty, Member.Function> duties) {}

    ClassBinder(ShimOrders orders, Roll roll) {
        this.orders = orders;
        this.types = orders.types;
        this.roll = roll;
        this.duties = new ClassDuties(orders);
        types.classes.values().forEach(this::build);
    }

    private Built build(BoundClass bound) {
        if (built.get(bound.name()) instanceof Built known) {
            return known;
        }
        types.classes.values().stream()
                .filter(outer -> bound.name().startsWith(outer.name() + "."))
                .forEach(this::build);
        List<Ancestor> ancestors = Ancestor.of(bound.description(), types);
        Map<Duty, Member.Function> own = new EnumMap<>(Duty.class);
        Built superclass = superclass(bound, ancestors, own);
        Choice members = new Choice(
                orders,
                superclass == null ? Map.of() : superclass.members.signatures,
                offer -> names(offer, bound, ancestors));
        members.add(ownOffers(bound, ancestors), true);
        repeat(bound, ancestors, superclass, members);
        own.putAll(duties.ofOperators(bound, members, inherited(superclass)));
        members.bound("~" + Roll.simple(bound.written()));
        members.report(bound.written(), roll);
        Built result = new Built(bound, superclass, members, own);
        built.put(bound.name(), result);
        return result;
    }

    /** A setting for a base's member holds for this class too, unless that hides it with a method that is not virtual. */
    private List<String> names(Offer offer, BoundClass bound, List<Ancestor> ancestors) {
        Predicate<CppClass> declares =
                owner -> owner.methods().stream().anyMatch(each -> each.name().equals(offer.member()))
                        || owner.fields().stream().anyMatch(each -> each.name().equals(offer.member()));
        boolean hides = !offer.virtual() && declares.test(bound.description());
        return Stream.concat(
                        Stream.of(bound.written()),
                        ancestors.stream()
                                .filter(each -> !hides && declares.test(each.description()))
                                .map(each -> types.find(each.type()) instanceof BoundClass base
                                        ? base.written()
                                        : each.type().name()))
                .map(owner -> owner + "::" + offer.member())
                .toList();
    }

    private static Map<Duty, Member.Function> inherited(@Nullable Built superclass) {
        Map<Duty, Member.Function> all = new EnumMap<>(Duty.class);
        for (Built above = superclass; above != null; above = above.superclass) {
            all.putAll(above.duties);
        }
        return all;
    }

    /** Returns the first public base that is bound, and adds the duties that lead to it and back. */
    private @Nullable Built superclass(BoundClass bound, List<Ancestor> ancestors, Map<Duty, Member.Function> own) {
        for (Ancestor ancestor : ancestors) {
            if (ancestor.isPublic() && types.find(ancestor.type()) instanceof BoundClass base) {
                try {
                    own.putAll(duties.ofSuperclass(bound, base, ancestor));
                    return build(base);
                } catch (Unfit _) {
                    // A class has no way to a base that it also has through another.
                }
            }
        }
        return null;
    }

    private List<Offer> ownOffers(BoundClass bound, List<Ancestor> ancestors) {
        Offers own = new Offers(orders, bound.type(), bound.description(), List.of())
                .members()
                .constructors(false);
        String constructor = Roll.simple(bound.written());
        if (bound.is(ClassFact.MADE_OF_NOTHING)) {
            own.all.add(
                    Offer.of(constructor, own.constructor(List.of(), List.of())).behind(2 * Offers.LATER));
        }
        if (bound.is(ClassFact.COPYABLE)) {
            Call copy = own.constructor(List.of(bound.type().withConstant(true).lvalue()), List.of("other"));
            own.all.add(Offer.of(constructor, copy).behind(1));
        }
        for (Hint using : own.hints(Hint.Kind.USING)) {
            int before = own.all.size();
            for (Ancestor ancestor : ancestors) {
                Offers base = new Offers(orders, bound.type(), ancestor.description(), List.of());
                boolean constructors =
                        ancestor.path().size() == 1 && ancestor.simpleName().equals(using.name());
                (constructors ? base.constructors(true) : base.named(using.name()))
                        .all.stream()
                                .filter(offer -> offer.call() != null)
                                .forEach(offer -> own.all.add(offer.behind(Offers.LATER)));
            }
            if (own.all.size() == before) {
                own.all.add(Offer.refused(
                        using.name(), "", "using brings it from the standard library, or it is no function or field"));
            }
        }
        return own.all;
    }

    /** Adds the members of the bases that Java's class does not extend, and a view of each that is bound. */
    private void repeat(BoundClass bound, List<Ancestor> ancestors, @Nullable Built superclass, Choice members) {
        Set<String> covered = new HashSet<>();
        if (superclass != null) {
            covered.add(superclass.bound.type().name());
            Ancestor.of(superclass.bound.description(), types)
                    .forEach(each -> covered.add(each.type().name()));
        }
        for (Ancestor ancestor : ancestors) {
            if (!ancestor.isPublic() || !covered.add(ancestor.type().name())) {
                continue;
            }
            members.add(new Offers(orders, bound.type(), ancestor.description(), ancestor.path()).members().all, false);
            BoundClass base = types.find(ancestor.type());
            if (base != null
                    || (ancestor.type().plain() instanceof Type.Struct struct
                            && !struct.fields().isEmpty()
                            && Anatomy.isRecord(ancestor.type()))) {
                String name = "as"
                        + (base != null
                                ? base.name().substring(base.name().lastIndexOf('.') + 1)
                                : ancestor.simpleName());
                Call view = new Call(
                        name,
                        Call.Role.READER,
                        List.of(bound.type().lvalue()),
                        List.of("self"),
                        ancestor.type().lvalue(),
                        arguments -> Offers.upward(arguments.getFirst(), ancestor.path(), ""));
                members.add(List.of(Offer.of(name, view)), false);
            }
        }
    }

    /** Returns the classes. No call may be written after this, since it could need another to be shared. */
    List<NativeClass> classes() {
        return built.values().stream().map(this::finish).toList();
    }

    private NativeClass finish(Built each) {
        Map<Duty, Member.Function> all = new EnumMap<>(Duty.class);
        all.putAll(each.duties);
        if (orders.shared.contains(each.bound)
                || Ancestor.of(each.bound.description(), types).stream()
                        .anyMatch(base -> orders.shared.contains(types.find(base.type())))) {
            all.putAll(duties.ofSharing(each.bound));
        }
        if (Stream.concat(each.members.constructors.stream(), each.members.statics.stream())
                .anyMatch(made -> made.signature().result() instanceof Type.Handle handle
                        && handle.passing() == Type.Handle.Passing.HOLDING)) {
            all.putAll(duties.ofHolding());
        }
        return new NativeClass(
                each.bound.name(),
                each.superclass == null ? List.of() : List.of(each.superclass.bound.name()),
                each.bound.description().size(),
                Set.of(),
                each.bound.destructor(),
                each.members.constructors,
                each.members.methods,
                each.members.statics,
                all);
    }

    /** Returns the methods of a record, or null if it has none. */
    @Nullable
    NativeClass record(CppClass described) {
        CppType type = described.type();
        if (!Anatomy.isRecord(type)) {
            return null;
        }
        Choice members = new Choice(orders, Map.of(), offer -> List.of(type.name() + "::" + offer.member()));
        Offers offers = new Offers(orders, type, described, List.of()).members().constructors(false);
        if (types.initialised.contains(type.name())) {
            offers.all.add(Offer.of(Roll.simple(type.name()), offers.constructor(List.of(), List.of()))
                    .behind(2 * Offers.LATER));
        }
        members.add(offers.all, true);
        members.report(type.name(), roll);
        return members.methods.isEmpty() && members.statics.isEmpty()
                ? null
                : NativeClass.ofStruct(((Type.Struct) type.plain()).name(), members.methods, members.statics);
    }
}
