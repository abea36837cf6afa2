package dev.nativeimport.toolchain;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.ObjectModel;
import dev.nativeimport.abi.model.Obstacles;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.objectfile.Symbol;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Collects the members of an {@link Api}, and leaves out with its reason each one that cannot cross. */
public final class Surface {
    /** Symbols with this prefix are our own. */
    public static final String OURS = "nativeimport_";

    private static final Pattern WRITES_STDOUT = Pattern.compile(
            "_*(v?w?printf(_chk)?|puts|putw?char.*|stdoutp?|dlopen|(acrt_)?iob_func)|_ZSt[45]w?cout|_ZNSt3__1[45]w?coutE");

    private final boolean typed;
    private final List<Member> members = new ArrayList<>();
    private final List<Member> newcomers = new ArrayList<>();
    private final List<Member> overloads = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private final Map<String, String> leftOut = new TreeMap<>();
    private final Catalogue catalogue;
    private ObjectModel objects = ObjectModel.NONE;
    private Set<String> classes = Set.of();
    private boolean onlyNewcomers;

    /** {@code typed} is the setting. */
    public Surface(boolean typed) {
        this.typed = typed;
        this.catalogue = new Catalogue(typed, leftOut::putIfAbsent);
    }

    /** Makes all further members {@link Api.Newcomers}. */
    public void beginNewcomers() {
        onlyNewcomers = true;
    }

    /** Adds a member, with the structs that it reaches. {@code pointees} gives those behind pointers. */
    public void add(Member member, Function<Type.Opaque, @Nullable Type> pointees) {
        add(member, member.types(), pointees);
    }

    /** Like the other {@code add}, for a function whose own types are not those of its shim. */
    public void add(Member member, List<Type> ownTypes, Function<Type.Opaque, @Nullable Type> pointees) {
        String reason = member instanceof Member.Function function
                ? Obstacles.of(function.signature())
                : Obstacles.inMemory(member.types().getFirst());
        if (reason != null && !(member instanceof Member.Constant constant && constant.type() instanceof Type.Text)) {
            leaveOut(member.name(), reason);
            return;
        }
        names.add(member.name());
        boolean isNew = onlyNewcomers || ownTypes.stream().anyMatch(Obstacles::holdsLongDouble);
        (isNew ? newcomers : members).add(member);
        for (List<Type> types : List.of(member.types(), ownTypes)) {
            if (isNew) {
                catalogue.reachLater(types, pointees);
            } else {
                catalogue.reach(types, pointees);
            }
        }
    }

    /**
     * Adds a newcomer that is another way to call a function, and has no struct. It keeps that function's name, so that
     * a declaration finds it by its types.
     */
    public void addOverload(Member.Function function) {
        overloads.add(function);
    }

    /**
     * Sets the classes and enums, and adds the structs that their functions reach. The struct of each of its records must
     * be among those, or have been added.
     */
    public void setObjects(ObjectModel model, Function<Type.Opaque, @Nullable Type> pointees) {
        objects = model;
        model.functions().forEach(function -> catalogue.reachLater(function.types(), pointees));
    }

    /** Names the types that are classes, and so get no {@code Ptr} even where a struct or a callback points to one. */
    public void withoutPointers(Set<String> spellings) {
        classes = spellings;
    }

    /** Offers a function pointer typedef, after the members, as a name for parameters that spell its signature out. */
    public void addTypedef(Type typedef) {
        catalogue.offerName(typedef);
    }

    /** Adds a struct, a union or a named function pointer that no member need use. Any other type is passed over. */
    public void addType(Type type, Function<Type.Opaque, @Nullable Type> pointees) {
        if (type instanceof Type.Struct struct
                ? Obstacles.ofLayout(struct) == null
                : type instanceof Type.Callback && Obstacles.of(type) == null) {
            catalogue.declare(type, pointees);
        }
    }

    public boolean has(String name) {
        return names.contains(name);
    }

    public void leaveOut(String name, String reason) {
        leftOut.putIfAbsent(name, reason);
    }

    /** Adds a function or a global as the debug info declares it. */
    public void add(Library library, Symbol symbol, Library.Declaration declaration) {
        String name = declaration.inC() ? symbol.name().replace(".ifunc", "") : declaration.name();
        Member.Symbol place = new Member.Symbol(symbol.name(), false);
        if (symbol.isCode() && declaration.type() instanceof Type.Callback function) {
            add(new Member.Function(name, function.signature(), place), library::resolve);
        } else if (symbol.kind() == Symbol.Kind.DATA) {
            add(new Member.Variable(name, declaration.type(), place, declaration.readOnly()), library::resolve);
        } else {
            leaveOut(name, Objects.requireNonNullElse(Obstacles.of(declaration.type()), "it is thread-local"));
        }
    }

    public Api finish(Library library) {
        List<String> needs = library.file().needed();
        boolean prints = !needs.stream().allMatch(library.file().target()::isRuntimeLibrary)
                || library.dynamicSymbols().stream().map(Symbol::name).anyMatch(WRITES_STDOUT.asMatchPredicate());
        catalogue.finish();
        catalogue.pointedTo.removeIf(pointee -> classes.contains(pointee.spelling()));
        Api first = new Api(
                distinct(members), List.copyOf(catalogue.types), leftOut, needs, prints, Api.Newcomers.NONE, typed);
        List<Member> later = distinct(Namesakes.apartFrom(members, newcomers));
        later.addAll(overloads);
        return Namesakes.settle(
                first.plus(later, List.copyOf(catalogue.newcomers)).withObjects(objects), catalogue);
    }

    /** Of overloads that Java cannot tell apart, the one whose numbers are most nearly Java's own stays. */
    private List<Member> distinct(List<Member> all) {
        Set<String> javaSignatures = new HashSet<>();
        List<Member> sorted = new ArrayList<>();
        for (Member member : all.stream()
                .sorted(Comparator.comparing(Member::name).thenComparingLong(Surface::inexactness))
                .toList()) {
            if (javaSignatures.add(member.name()
                    + member.types().stream()
                            .skip(1)
                            .map(type -> JavaForms.of(type, typed))
                            .toList())) {
                sorted.add(member);
            } else {
                leaveOut(member.declaration(), JavaForms.SAME_SIGNATURE);
            }
        }
        return sorted;
    }

    private static long inexactness(Member member) {
        return member.types().stream()
                .skip(1)
                .filter(type -> type instanceof Type.Scalar scalar
                        && (!scalar.signed() || scalar.kind() == Type.Scalar.Kind.ENUM))
                .count();
    }
}
