package dev.nativeimport.toolchain.cpp;

import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.NativeClass.Duty;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.abi.model.Type.Handle.Passing;
import dev.nativeimport.debuginfo.CppType;
import dev.nativeimport.toolchain.JavaForms;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Writes the shims through which a class does its {@link Duty}s. */
record ClassDuties(ShimOrders orders) {
    private static final CppType BOOL =
            CppType.simple(new Type.Scalar(Type.Scalar.Kind.BOOL, 1, false, "bool"), "bool");
    private static final List<String> ORDERS = List.of("operator<", "operator<=>");
    private static final String SHARE = "::std::shared_ptr<const void>";

    private static String object(BoundClass bound) {
        return "(" + bound.type().code() + " *)nativeimport_0";
    }

    /** Returns a duty that goes from an address to an address, or to nothing. */
    private Member.Function ofAddress(Duty duty, Type from, Type to, String statement) throws Unfit {
        return orders.order(
                0,
                duty.name(),
                new Signature(to, List.of(new Signature.Parameter("self", from)), false),
                ShimText.ofAddress(to instanceof Type.None ? "void" : "void *", statement));
    }

    /** Throws if the class cannot be taken for that base. */
    Map<Duty, Member.Function> ofSuperclass(BoundClass bound, BoundClass base, Ancestor way) throws Unfit {
        Map<Duty, Member.Function> duties = new EnumMap<>(Duty.class);
        Type lower = new Type.Handle(bound.name(), Passing.LENT);
        Type upper = new Type.Handle(base.name(), Passing.LENT);
        if (!way.atStart()) {
            String upward = Offers.upward("*" + object(bound), way.path(), "");
            duties.put(Duty.UP, ofAddress(Duty.UP, lower, upper, "return nativeimport_address(" + upward + ");"));
        }
        try {
            if (base.is(ClassFact.KNOWS_ITS_CLASS)) {
                // Where the base occurs twice, the cast may lead across to the other one.
                String downward =
                        "auto *nativeimport_lower = dynamic_cast<%s *>(%s); return nativeimport_lower && nativeimport_address(%s) == nativeimport_0 ? nativeimport_lower : nullptr;"
                                .formatted(
                                        bound.type().code(),
                                        object(base),
                                        Offers.upward("*nativeimport_lower", way.path(), ""));
                duties.put(Duty.DOWN, ofAddress(Duty.DOWN, upper, lower, downward));
            }
        } catch (Unfit _) {
            // A library may have been built without the information. Its results then have their declared classes.
        }
        return duties;
    }

    Map<Duty, Member.Function> ofSharing(BoundClass bound) {
        Map<Duty, Member.Function> duties = new EnumMap<>(Duty.class);
        try {
            duties.put(
                    Duty.UNSHARE,
                    ofAddress(Duty.UNSHARE, Type.Scalar.INT64, Type.VOID, "delete (" + SHARE + " *)nativeimport_0;"));
            bound.requireOwnable();
            String first = "::std::shared_ptr< " + bound.type().code() + " >(" + object(bound) + ")";
            duties.put(
                    Duty.SHARE,
                    ofAddress(
                            Duty.SHARE,
                            new Type.Handle(bound.name(), Passing.LENT),
                            Type.Scalar.INT64,
                            "return new " + SHARE + "(" + first + ");"));
        } catch (Unfit _) {
            // Java can then only pass on the shares that it is given.
        }
        return duties;
    }

    Map<Duty, Member.Function> ofHolding() {
        try {
            return Map.of(
                    Duty.LET_GO,
                    ofAddress(
                            Duty.LET_GO, Type.Scalar.INT64, Type.VOID, "delete (nativeimport_held *)nativeimport_0;"));
        } catch (Unfit _) {
            // The copies then stay.
            return Map.of();
        }
    }

    /**
     * Returns the duties that stand for operators, and tells {@code members} of those.
     *
     * @param inherited those of its superclasses. In Java a class cannot change the argument of an interface that they have.
     */
    Map<Duty, Member.Function> ofOperators(BoundClass bound, Choice members, Map<Duty, Member.Function> inherited) {
        Map<Duty, Member.Function> duties = new EnumMap<>(Duty.class);
        if (bound.is(ClassFact.EQUALS)
                && add(duties, Duty.EQUALS, call(bound, 2, BOOL, each -> each.get(0) + " == " + each.get(1)))) {
            members.bound("operator==");
            if (bound.is(ClassFact.HASHED)) {
                CppType bits = CppType.simple(Type.Scalar.INT64, "long long");
                add(
                        duties,
                        Duty.HASH,
                        call(
                                bound,
                                1,
                                bits,
                                each -> "std::hash< " + bound.type().code() + " >()(" + each.getFirst() + ")"));
            }
        }
        CppType sign = CppType.simple(Type.Scalar.INT, "int");
        if (inherited.containsKey(Duty.COMPARE)) {
            ORDERS.forEach(
                    order -> members.explain(order, "its superclass is Comparable, and Java allows it no other order"));
        } else if (bound.is(ClassFact.ORDERED)
                && add(
                        duties,
                        Duty.COMPARE,
                        call(
                                bound,
                                2,
                                sign,
                                each -> "%1$s < %2$s ? -1 : %2$s < %1$s ? 1 : 0"
                                        .formatted(each.get(0), each.get(1))))) {
            ORDERS.forEach(members::bound);
        }
        try {
            if (bound.is(ClassFact.RANGE)) {
                Codecs.Crossing elements = CallShim.codecs(Call.Role.READER, orders.types, orders.shared)
                        .iterator(bound);
                if (inherited.get(Duty.ITERATE) instanceof Member.Function other
                        && !element(other.signature().result()).equals(element(elements.type()))) {
                    throw new Unfit("its superclass has elements of another type, and a loop gets those");
                }
                Call whole = call(bound, 1, CppType.VOID, List::getFirst);
                duties.put(
                        Duty.ITERATE,
                        orders.order(0, "iterator", new CallShim(whole, orders.types, orders.shared, elements)));
                List.of("begin", "end").forEach(members::bound);
            }
        } catch (Unfit e) {
            members.add(List.of(Offer.refused("begin", "() with end()", "it cannot be Iterable: " + e.reason())), true);
        }
        return duties;
    }

    private static String element(Type iterator) {
        return Type.Composite.within(iterator).stream()
                .skip(1)
                .map(part -> JavaForms.of(part, true))
                .toList()
                .toString();
    }

    private static Call call(BoundClass bound, int objects, CppType result, Function<List<String>, String> expression) {
        return new Call(
                "",
                Call.Role.READER,
                Collections.nCopies(objects, bound.type().lvalue()),
                List.of("self", "other"),
                result,
                expression);
    }

    private boolean add(Map<Duty, Member.Function> duties, Duty duty, Call call) {
        try {
            duties.put(duty, orders.order(0, duty == Duty.COMPARE ? "compareTo" : duty.name(), orders.write(call)));
            return true;
        } catch (Unfit _) {
            // The operator is then listed among those that Java has no method for.
            return false;
        }
    }
}
