package dev.nativeimport.toolchain.cpp;

import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.ObjectModel;
import dev.nativeimport.abi.model.Obstacles;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.debuginfo.CppClass;
import dev.nativeimport.debuginfo.CppType;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.objectfile.Symbol;
import dev.nativeimport.toolchain.Provenance;
import dev.nativeimport.toolchain.Surface;
import dev.nativeimport.toolchain.cpp.ClassTexts.Hint;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Binds the classes of a C++ library, and the free functions that only a shim which calls by name can reach. */
public final class CppObjects {
    private final Library library;
    private final Surface surface;
    private final Options options;
    private final Roll roll;
    private final BoundTypes types;
    private final ShimOrders orders;
    private final Map<String, Free> functions = new LinkedHashMap<>();

    /**
     * What the module's settings and files say.
     *
     * @param typed the setting
     * @param isOwn tells the module's own files
     * @param givesOwned tells the functions whose result {@code owned} has Java delete
     */
    public record Options(boolean typed, Predicate<String> isOwn, Predicate<String> givesOwned) {}

    /**
     * A function outside classes.
     *
     * @param unit the number of one that declares it
     * @param whole whether the call with all its arguments is ours to bind too
     */
    private record Free(int unit, String scope, CppClass.Method function, boolean whole) {}

    public CppObjects(Library library, ClassTexts texts, Workshop workshop, Surface surface, Options options) {
        this.library = library;
        this.surface = surface;
        this.options = options;
        this.roll = new Roll(surface::leaveOut);
        this.types = new BoundTypes(library, texts, workshop, roll, options.isOwn);
        this.orders = new ShimOrders(types, library, workshop);
    }

    /** Returns whether a struct is bound as a class. */
    public boolean isClass(String spelling) {
        return types.classes.containsKey(spelling);
    }

    /** Returns the qualified names of the classes, enums and members that are bound or have been given a reason. */
    public Set<String> accounted() {
        return roll.accounted;
    }

    public Map<String, Provenance> provenances() {
        return orders.provenances;
    }

    /**
     * Is told of each function outside classes, and returns whether it will bind that or say why not.
     *
     * @param symbol that of the function, or of a pointer to it
     * @param plain its signature as one that knows of no classes has it
     */
    public boolean takes(int unit, String scope, String name, Symbol symbol, Signature plain) {
        boolean hindered = Obstacles.of(plain) != null;
        boolean wished = options.typed || options.givesOwned.test(name) || options.givesOwned.test(scope + name);
        if (!(hindered
                        || wished
                        || !defaults(scope, name, plain.parameters().size()).isEmpty())
                || plain.variadic()
                || !(types.cpp.function(symbol, name) instanceof CppClass.Method found)) {
            return false;
        }
        CppClass.Method function = new CppClass.Method(
                name,
                found.result(),
                found.parameters(),
                plain.parameters().stream().map(Signature.Parameter::name).toList(),
                found.marks());
        List<CppType> all = Stream.concat(Stream.of(function.result()), function.parameters().stream())
                .map(CppType::value)
                .toList();
        boolean whole = (hindered && all.stream().anyMatch(this::isOurs))
                || (wished && all.stream().anyMatch(this::hasTypedSpelling));
        if (whole || !hindered) {
            // One that export names is met twice: by its symbol, and through a question.
            functions.putIfAbsent(
                    scope + name + Offers.shown(function.parameters()), new Free(unit, scope, function, whole));
        }
        return whole;
    }

    private boolean isOurs(CppType type) {
        return type.form() == CppType.Form.STANDARD
                || (type.form() == CppType.Form.CLASS
                        && !(type.plain() instanceof Type.Struct && types.find(type) == null));
    }

    private boolean hasTypedSpelling(CppType type) {
        return types.isScoped(type) || types.isObjectOrPointerToOne(type);
    }

    private List<Hint> defaults(String scope, String name, int parameters) {
        return types.texts.hints().stream()
                .filter(hint -> hint.name().equals(name)
                        && hint.scope().equals(scope)
                        && hint.parameters().size() == parameters)
                .toList();
    }

    /** Writes all shims, and gives the surface their members if {@code complete} then says that the library has them. */
    public void finish(BooleanSupplier complete) {
        ClassBinder binder = new ClassBinder(orders, roll);
        List<NativeClass> records = types.records.values().stream()
                .map(binder::record)
                .filter(Objects::nonNull)
                .toList();
        List<Member.Function> free = new ArrayList<>();
        functions.values().forEach(each -> bind(each, free));
        List<NativeClass> classes = binder.classes();
        if (!complete.getAsBoolean()) {
            Stream.concat(
                            types.classes.values().stream().map(BoundClass::written),
                            free.stream().map(Member::name))
                    .forEach(name -> surface.leaveOut(name, "it needs shims, which could not be added"));
            return;
        }
        types.records.values().forEach(each -> {
            surface.addType(each.type().plain(), library::resolve);
            roll.bound(each.type().name());
        });
        free.forEach(function -> surface.add(function, library::resolve));
        ObjectModel model = new ObjectModel(classes, List.of(), false, records);
        surface.setObjects(new ObjectModel(classes, enums(model, free), false, records), library::resolve);
        surface.withoutPointers(types.classes.keySet());
    }

    /** Returns those that are declared in a bound class, or that something which is bound passes. */
    private List<ObjectModel.Enumeration> enums(ObjectModel model, List<Member.Function> free) {
        Set<String> used = new HashSet<>(types.declared);
        Stream.concat(free.stream(), model.functions())
                .flatMap(function -> function.types().stream())
                .flatMap(type -> Type.Composite.within(type).stream())
                .filter(Type.Enumerated.class::isInstance)
                .forEach(type -> used.add(type.spelling()));
        types.enums.values().removeIf(each -> !used.contains(each.name()));
        types.enums.forEach((written, each) -> {
            roll.bound(written);
            each.constants().keySet().forEach(constant -> roll.bound(written + "::" + constant));
        });
        return List.copyOf(types.enums.values());
    }

    private void bind(Free free, List<Member.Function> bound) {
        CppClass.Method function = free.function;
        int all = function.parameters().size();
        // The text cannot tell which of two overloads of one length has the defaults.
        boolean alone = functions.values().stream()
                        .filter(other -> other.scope.equals(free.scope)
                                && other.function.name().equals(function.name())
                                && other.function.parameters().size() == all)
                        .count()
                == 1;
        List<Hint> written = defaults(free.scope, function.name(), all);
        if (!alone && !written.isEmpty()) {
            surface.leaveOut(
                    function.name() + "(...)",
                    "its default arguments do not count, since an overload has as many parameters."
                            + " Pass every argument, or write the shorter overload");
        }
        int required = alone ? written.stream().mapToInt(Hint::required).min().orElse(all) : all;
        for (int count = free.whole ? all : all - 1; count >= required; count--) {
            Call call = new Call(
                    function.name(),
                    Call.Role.FREE,
                    function.parameters().subList(0, count),
                    function.parameterNames(),
                    function.result(),
                    arguments -> arguments.stream()
                            .collect(Collectors.joining(", ", "::" + free.scope + function.name() + "(", ")")));
            try {
                // The main unit is the one whose defaults were read.
                bound.add(orders.order(
                        count == all ? free.unit : 0,
                        call.leavingOut(function.parameters()),
                        List.of(free.scope + function.name())));
            } catch (Unfit e) {
                surface.leaveOut(function.name() + (count == all ? "" : Offers.shown(call.parameters())), e.reason());
            }
        }
    }
}
