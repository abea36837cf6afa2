package dev.nativeimport.toolchain.rust;

import dev.nativeimport.abi.model.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Plans the crate's types and their members, and the functions that pass more than numbers and text. */
final class CallPlans {
    /** A shim is the same for any layout, which is known only once the library is linked. */
    private static final Type ANY_RECORD = new Type.Opaque("a record", 0, "");

    final Inventory inventory;
    final List<Plan> plans = new ArrayList<>();

    /** The items that some plan binds or gives a reason for. */
    final Set<Item> covered = Collections.newSetFromMap(new IdentityHashMap<>());

    private final boolean optimized;

    CallPlans(Inventory inventory, TypeProbe probe, boolean optimized) {
        this.inventory = inventory;
        this.optimized = optimized;
        inventory.refused.forEach((candidate, reason) -> {
            plans.add(new Plan.LeftOut(candidate.label(), reason));
            covered.add(candidate.exporter());
        });
        for (CrateType type : inventory.all()) {
            Candidate candidate = type.candidate();
            if (type.form() != CrateType.Form.RECORD || inventory.isData(inventory.typeOf(type))) {
                plans.add(new Plan.OwnType(type));
            }
            if (type.form() != CrateType.Form.RECORD) {
                Stream.of(candidate.exporter(), candidate.definition())
                        .filter(item -> !item.isGeneric() && !item.name().endsWith("*"))
                        .forEach(covered::add);
                covered.addAll(candidate.definition().members());
            }
            candidate.members().stream()
                    .map(Routine::item)
                    .filter(item -> item.scope().owner() != Item.Owner.TRAIT)
                    .forEach(covered::add);
            TypeMembers.of(type, inventory, probe, (label, reason) -> plans.add(new Plan.LeftOut(label, reason)))
                    .forEach(call -> plans.add(plan(call)));
        }
    }

    Plan plan(Call call) {
        try {
            if (call.owner() instanceof CrateType owner) {
                inventory.require(inventory.typeOf(owner));
            }
            CallShim shim = new CallShim(call, inventory, _ -> ANY_RECORD);
            return new Plan.Called(call, shim.text(optimized));
        } catch (Uncrossable e) {
            return new Plan.LeftOut(call.label(), String.valueOf(e.getMessage()));
        }
    }
}
