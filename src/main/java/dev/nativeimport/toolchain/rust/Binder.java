package dev.nativeimport.toolchain.rust;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.objectfile.Symbol;
import dev.nativeimport.toolchain.Surface;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns plans into the members of the library that was linked. */
final class Binder {
    /** Symbols of the standard library, the linker and our shims, unless the crate itself declares them. */
    private static final Pattern NOT_THE_USERS =
            Pattern.compile("_*rust_.*|_init|_fini|_R.*|" + Surface.OURS + "(shim|type)_.*");

    private final Library library;
    private final Surface surface;
    private final Map<String, Symbol> symbols = new TreeMap<>();

    private Binder(Library library, boolean typed) {
        this.surface = new Surface(typed);
        this.library = library;
        library.dynamicSymbols().stream()
                .filter(symbol -> symbol.isCode() || symbol.kind() == Symbol.Kind.DATA)
                .forEach(symbol -> symbols.put(symbol.name(), symbol));
    }

    static Api bind(
            Library library, List<Plan> plans, Unmangled unmangled, CallPlans calls, Outline outline, boolean typed) {
        Binder binder = new Binder(library, typed);
        Map<String, Symbol> others = new TreeMap<>(binder.symbols);
        Map<Boolean, List<Plan>> constants = plans.stream()
                .filter(plan ->
                        !(plan instanceof Plan.Struct || plan instanceof Plan.OwnType || plan instanceof Plan.Called))
                .collect(Collectors.partitioningBy(
                        plan -> plan instanceof Plan.Shimmed shimmed && shimmed.route() instanceof Plan.Value));
        for (Plan plan : requireNonNull(constants.get(false))) {
            others.remove(plan.name());
            binder.add(plan, unmangled::pointee);
        }
        plans.stream().filter(Plan.Called.class::isInstance).map(Plan::name).forEach(others::remove);
        others.values().stream()
                .filter(symbol -> !NOT_THE_USERS.matcher(symbol.name()).matches())
                .forEach(symbol -> binder.add(unmangled.foreign(library, symbol), library::resolve));
        binder.surface.beginNewcomers();
        requireNonNull(constants.get(true)).forEach(plan -> binder.add(plan, _ -> null));
        Set<String> bound = binder.surface.finish(library).types().stream()
                .map(Type::spelling)
                .collect(Collectors.toSet());
        Map<String, Type.Struct> structs = new HashMap<>();
        for (Plan plan : plans) {
            if (plan instanceof Plan.Struct struct
                    && binder.symbols.get(struct.symbol()) instanceof Symbol pointer
                    && unmangled.ifCallable(
                                    library.pointeeOf(pointer, struct.item().plainName()))
                            instanceof Type.Struct type) {
                structs.put(struct.item().path(), type);
                if (!bound.contains(type.spelling())) {
                    binder.surface.addType(type, opaque -> unmangled.ifCallable(library.resolve(opaque)));
                }
            }
        }
        new ObjectBinder(library, binder.symbols, binder.surface, calls.inventory, structs).bind(plans);
        Census.unaccounted(outline, binder.surface.finish(library), calls.covered)
                .forEach(binder.surface::leaveOut);
        return binder.surface.finish(library);
    }

    private void add(Plan plan, Function<Type.Opaque, @Nullable Type> pointees) {
        String name = plan.name();
        Symbol symbol = symbols.get(
                plan instanceof Plan.Shimmed shimmed
                        ? requireNonNullElse(shimmed.symbol(), Shim.symbol(shimmed))
                        : name);
        if (symbol == null || plan instanceof Plan.LeftOut) {
            surface.leaveOut(name, plan instanceof Plan.LeftOut out ? out.reason() : "the library does not export it");
            return;
        }
        Member.Symbol place = new Member.Symbol(symbol.name(), false);
        switch (plan) {
            case Plan.Direct direct ->
                surface.add(
                        new Member.Function(name, direct.signature(), place, "", null, library.isBrief(symbol)),
                        pointees);
            case Plan.Shimmed shimmed ->
                surface.add(
                        new Member.Function(name, shimmed.signature(), place)
                                .through(Shim.symbol(shimmed), shimmed.signature()),
                        pointees);
            case Plan.Global global ->
                surface.add(new Member.Variable(name, global.type(), place, global.readOnly()), pointees);
            case Plan.LeftOut _, Plan.Struct _, Plan.OwnType _, Plan.Called _ -> {}
        }
    }
}
