package dev.nativeimport.toolchain.rust;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.ObjectModel;
import dev.nativeimport.abi.model.Obstacles;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.objectfile.Symbol;
import dev.nativeimport.toolchain.Surface;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns the plans of {@link CallPlans} into the classes, enums and functions of the library that was linked. */
final class ObjectBinder {
    private final Library library;
    private final Map<String, Symbol> symbols;
    private final Surface surface;
    private final Inventory inventory;

    /** The struct of each record, by its path. */
    private final Map<String, Type.Struct> structs;

    /** The members of each type, by its name. */
    private final Map<String, List<Bound>> members = new HashMap<>();

    private record Bound(Call call, Member.Function function) {}

    ObjectBinder(
            Library library,
            Map<String, Symbol> symbols,
            Surface surface,
            Inventory inventory,
            Map<String, Type.Struct> structs) {
        this.library = library;
        this.symbols = symbols;
        this.surface = surface;
        this.inventory = inventory;
        this.structs = structs;
    }

    void bind(List<Plan> plans) {
        Function<Type.Opaque, @Nullable Type> pointees = opaque -> structs.values().stream()
                .filter(struct -> struct.spelling().equals(opaque.spelling()))
                .findFirst()
                .orElse(null);
        for (Plan plan : plans) {
            if (plan instanceof Plan.Called(Call call, var _) && function(call) instanceof Member.Function function) {
                if (call.role() == Call.Role.FUNCTION) {
                    surface.add(function, pointees);
                } else {
                    members.computeIfAbsent(requireNonNull(call.owner()).name(), _ -> new ArrayList<>())
                            .add(new Bound(call, function));
                }
            }
        }
        surface.setObjects(model(plans), pointees);
    }

    private Member.@Nullable Function function(Call call) {
        CallShim shim;
        try {
            if (call.owner() instanceof CrateType owner && owner.form() == CrateType.Form.RECORD) {
                struct(owner);
            }
            shim = new CallShim(call, inventory, this::struct);
        } catch (Uncrossable e) {
            surface.leaveOut(call.label(), String.valueOf(e.getMessage()));
            return null;
        }
        if (Obstacles.of(shim.signature()) instanceof String reason) {
            surface.leaveOut(call.label(), reason);
            return null;
        }
        boolean brief = symbols.get(shim.bareSymbol()) instanceof Symbol bare && library.isBrief(bare);
        String symbol = brief ? shim.bareSymbol() : shim.symbol();
        return new Member.Function(
                call.name(), shim.signature(), new Member.Symbol(symbol, false), symbol, null, brief);
    }

    private Type.Struct struct(CrateType record) {
        Type.Struct struct = structs.get(record.candidate().path());
        if (struct == null || struct.size() == 0 || Obstacles.of(struct) != null) {
            throw new Uncrossable(inventory.typeOf(record), "is #[repr(C)], and cannot be a record");
        }
        return struct;
    }

    private ObjectModel model(List<Plan> plans) {
        List<NativeClass> classes = new ArrayList<>();
        List<ObjectModel.Enumeration> enums = new ArrayList<>();
        List<NativeClass> records = new ArrayList<>();
        for (Plan plan : plans) {
            if (!(plan instanceof Plan.OwnType(CrateType type))) {
                continue;
            }
            if (type.form() == CrateType.Form.CLASS) {
                classes.add(nativeClass(type));
            } else if (type.form() == CrateType.Form.ENUM) {
                enums.add(new ObjectModel.Enumeration(type.name(), type.number(), type.constants()));
            } else if (members.containsKey(type.name())) {
                records.add(NativeClass.ofStruct(
                        struct(type).name(), of(type, Call.Role.METHOD), of(type, Call.Role.STATIC)));
            }
        }
        return new ObjectModel(classes, enums, false, records);
    }

    /** It has no size, so that its {@code segment()} is only an address. */
    private NativeClass nativeClass(CrateType type) {
        Set<NativeClass.Trait> traits = EnumSet.of(NativeClass.Trait.GUARDED);
        if (!type.is(Ability.SEND)) {
            traits.add(NativeClass.Trait.CONFINED);
        }
        if (!type.is(Ability.SYNC)) {
            traits.add(NativeClass.Trait.SERIAL);
        }
        Map<NativeClass.Duty, Member.Function> duties = new EnumMap<>(NativeClass.Duty.class);
        of(type, Call.Role.DUTY).forEach(function -> duties.put(NativeClass.Duty.valueOf(function.name()), function));
        return new NativeClass(
                type.name(),
                List.of(),
                0,
                traits,
                type.destructor(),
                of(type, Call.Role.CONSTRUCTOR),
                of(type, Call.Role.METHOD, Call.Role.GETTER),
                of(type, Call.Role.STATIC),
                duties);
    }

    private List<Member.Function> of(CrateType type, Call.Role... roles) {
        return members.getOrDefault(type.name(), List.of()).stream()
                .filter(bound -> List.of(roles).contains(bound.call.role()))
                .map(Bound::function)
                .toList();
    }
}
