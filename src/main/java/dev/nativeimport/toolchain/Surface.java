package dev.nativeimport.toolchain;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Obstacles;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.objectfile.Symbol;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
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

    private final List<Member> members = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private final Set<Type> types = new LinkedHashSet<>();
    private final Set<Type> visited = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Type.Opaque> followed = new HashSet<>();
    private final Map<String, String> leftOut = new TreeMap<>();

    /** Adds a member, with the structs that it reaches. {@code pointees} gives those behind pointers. */
    public void add(Member member, Function<Type.Opaque, @Nullable Type> pointees) {
        String reason = member instanceof Member.Function function
                ? Obstacles.of(function.signature())
                : Obstacles.inMemory(member.types().getFirst());
        if (reason != null && !(member instanceof Member.Constant constant && constant.type() instanceof Type.Text)) {
            leaveOut(member.name(), reason);
            return;
        }
        members.add(member);
        names.add(member.name());
        reach(member.types(), pointees);
    }

    /** Adds the structs among some types, and those that they reach. */
    public void reach(List<Type> start, Function<Type.Opaque, @Nullable Type> pointees) {
        for (Deque<Type> pending = new ArrayDeque<>(start); !pending.isEmpty(); ) {
            Type type = pending.remove();
            switch (visited.add(type) ? type : Type.VOID) {
                case Type.Struct struct -> {
                    types.add(struct);
                    struct.fields().forEach(field -> pending.add(field.type()));
                }
                case Type.Pointer pointer -> pending.add(pointer.target());
                case Type.Array array -> pending.add(array.element());
                case Type.Callback callback ->
                    pending.addAll(callback.signature().types());
                // The likes of FILE, whose members are the C library's own affair, start with _IO or two underscores.
                case Type.Opaque opaque
                when !opaque.struct().matches("|FILE(#.*)?|__.*|_IO.*") && followed.add(opaque) -> {
                    Type pointee = pointees.apply(opaque);
                    String reason = pointee == null ? null : Obstacles.of(pointee);
                    if (pointee instanceof Type.Struct && reason != null) {
                        leaveOut(opaque.spelling(), reason);
                    } else if (pointee instanceof Type.Struct) {
                        pending.add(pointee);
                    }
                }
                default -> {}
            }
        }
    }

    /** Offers a function pointer typedef, after the members, as a name for parameters that spell its signature out. */
    public void addTypedef(Type typedef) {
        if (typedef instanceof Type.Callback && Obstacles.of(typedef) == null && passesKnownStructs(typedef)) {
            types.add(typedef);
        }
    }

    private boolean passesKnownStructs(Type type) {
        return type instanceof Type.Callback callback
                ? callback.signature().types().stream().allMatch(this::passesKnownStructs)
                : !(type instanceof Type.Struct) || types.contains(type);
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
        // Of overloads that Java cannot tell apart, the one whose numbers are most nearly Java's own stays.
        Set<String> javaSignatures = new HashSet<>();
        List<Member> sorted = new ArrayList<>();
        for (Member member : members.stream()
                .sorted(Comparator.comparing(Member::name).thenComparingLong(Surface::inexactness))
                .toList()) {
            if (javaSignatures.add(member.name()
                    + member.types().stream().skip(1).map(Surface::javaForm).toList())) {
                sorted.add(member);
            } else {
                leaveOut(member.declaration(), "in Java it would have the signature of another overload");
            }
        }
        return Namesakes.settle(new Api(sorted, List.copyOf(types), leftOut, needs, prints));
    }

    private static long inexactness(Member member) {
        return member.types().stream()
                .skip(1)
                .filter(type -> type instanceof Type.Scalar scalar
                        && (!scalar.signed() || scalar.kind() == Type.Scalar.Kind.ENUM))
                .count();
    }

    private static String javaForm(Type parameter) {
        return switch (parameter) {
            case Type.Scalar scalar -> scalar.javaType().getName();
            case Type.Text _ -> "String";
            case Type.Pointer pointer ->
                pointer.isString()
                        ? "String"
                        : pointer.target() instanceof Type.Scalar element ? element.element() + "[]" : "MemorySegment";
            case Type.Sequence sequence -> sequence.element().element() + "[]";
            case Type.Struct struct -> struct.name() + " " + struct.spelling();
            default -> parameter.spelling();
        };
    }
}
