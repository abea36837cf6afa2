package dev.nativeimport.toolchain.cpp;

import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.toolchain.JavaForms;
import dev.nativeimport.toolchain.cpp.Call.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Chooses among the offers to one class those that Java can tell apart, and gives a reason for each of the others. */
final class Choice {
    final List<Member.Function> constructors = new ArrayList<>();
    final List<Member.Function> methods = new ArrayList<>();
    final List<Member.Function> statics = new ArrayList<>();

    /** What its Java class has under each signature, from its superclasses too. */
    final Map<String, Taken> signatures;

    private final ShimOrders orders;
    private final Function<Offer, List<String>> namesOf;
    private final Set<String> own = new HashSet<>();
    private final Set<String> bound = new HashSet<>();
    private final Map<Offer, String> refused = new LinkedHashMap<>();

    /** {@code parameters} are as C++ has them. */
    record Taken(boolean virtual, Type result, String parameters) {}

    /** {@code namesOf} gives the names by which settings know an offer. */
    Choice(ShimOrders orders, Map<String, Taken> inherited, Function<Offer, List<String>> namesOf) {
        this.namesOf = namesOf;
        this.orders = orders;
        this.signatures = new HashMap<>(inherited);
    }

    /** {@code hides} says whether they are the class's own, and so come before those of its superclass. */
    void add(List<Offer> offers, boolean hides) {
        for (Offer offer :
                offers.stream().sorted(Comparator.comparingInt(Offer::rank)).toList()) {
            try {
                if (!(offer.call() instanceof Call call)) {
                    throw new Unfit(offer.refusal());
                }
                add(offer, call, hides);
            } catch (Unfit e) {
                // What a base cannot offer is listed with that base, and a field that cannot be set can still be read.
                if (hides && !(offer.spare() && (offer.parameters().isEmpty() || isTold(offer.member(), e.reason())))) {
                    refused.put(offer, e.reason());
                }
            }
        }
    }

    private boolean isTold(String member, String reason) {
        return refused.entrySet().stream()
                .anyMatch(each ->
                        each.getKey().member().equals(member) && each.getValue().equals(reason));
    }

    private void add(Offer offer, Call call, boolean hides) throws Unfit {
        CallShim shim = orders.write(call);
        List<Type> types = shim.signature.types();
        // A method of a record and one of its Ptr are in two classes.
        String signature = call.name()
                + types.stream()
                        .skip(call.role() == Role.READER || call.role() == Role.CHANGER ? 2 : 1)
                        .map(type -> JavaForms.of(type, true))
                        .toList();
        Taken earlier = call.role() == Role.CONSTRUCTOR ? null : signatures.get(signature);
        if (own.contains(signature) || (earlier != null && !hides)) {
            // Both are ints, and the two may well mean different things.
            if (!offer.spare()
                    && hides
                    && call.equals(offer.call())
                    && types.stream().skip(1).anyMatch(Choice::isPlainEnum)) {
                add(offer, call.apart(), true);
            } else if (!offer.spare()) {
                throw new Unfit(JavaForms.SAME_SIGNATURE);
            }
            return;
        }
        Taken taken = new Taken(
                offer.virtual() && call.omitted().isEmpty(), shim.signature.result(), offer.parameters() + call.role());
        // The superclass's method makes a virtual call, and so reaches this one.
        if (earlier == null || !earlier.virtual || !taken.equals(earlier)) {
            (call.name().isEmpty() ? constructors : call.role().hasReceiver() ? methods : statics)
                    .add(orders.order(0, call, shim, namesOf.apply(offer)));
        }
        own.add(signature);
        signatures.put(signature, taken);
        bound.add(offer.member());
    }

    private static boolean isPlainEnum(Type type) {
        return type instanceof Type.Scalar scalar && scalar.kind() == Type.Scalar.Kind.ENUM;
    }

    /** Notes that a member is bound in another way, as {@code operator==} is. */
    void bound(String member) {
        refused.keySet().removeIf(offer -> offer.member().equals(member));
        bound.add(member);
    }

    /** Gives another reason for the members of a name that are left out. */
    void explain(String member, String reason) {
        refused.replaceAll((offer, earlier) -> offer.member().equals(member) ? reason : earlier);
    }

    /** {@code owner} is the class as the source names it. */
    void report(String owner, Roll roll) {
        bound.forEach(member -> roll.bound(owner + "::" + member));
        refused.forEach((offer, reason) -> {
            boolean alone = !bound.contains(offer.member())
                    && refused.entrySet().stream()
                            .allMatch(other -> !other.getKey().member().equals(offer.member())
                                    || other.getValue().equals(reason));
            roll.bound(owner + "::" + offer.member());
            roll.leaveOut(owner + "::" + offer.member() + (alone ? "" : offer.parameters()), reason);
        });
    }
}
