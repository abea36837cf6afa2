package dev.nativeimport.codegen;

import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.ObjectModel;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.source.JavaNames;
import java.lang.foreign.MemorySegment;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names the Java type of each native type in one generated class, and keeps the list of nested types to write. */
final class JavaTypes {

    /** A functional interface: for a function pointer, or else for a lambda that native code may keep by itself. */
    record Interface(String name, Signature signature, boolean pointer) {}

    final Deque<Interface> unwrittenInterfaces = new ArrayDeque<>();
    final String className;
    final boolean typed;

    /** Whether structs have their {@code Ptr}s: under {@code typed}, or because the typed spelling of some method needs them. */
    final boolean pointers;

    final String ptrClass;
    private final Map<Type, String> classes = new HashMap<>();
    private final Map<String, String> objectClasses = new HashMap<>();
    private final Map<String, String> byNativeName = new HashMap<>();

    private String qualifier;
    private boolean spellsTyped;
    private final Scope scope;
    private final Set<String> shadowed = new HashSet<>();
    private final Set<String> fieldNames = new HashSet<>();
    private final Set<String> imports = new TreeSet<>();
    private final Map<String, Set<String>> typedefs = new HashMap<>();
    private final Map<String, String> interfaces = new HashMap<>();

    private int privateClasses;

    /** If the class is {@code spread} over superclasses, they see one another's types only through it. */
    JavaTypes(String className, Api api, boolean spread) {
        this.className = className;
        this.qualifier = spread ? className + "." : "";
        this.typed = api.typed();
        this.spellsTyped = typed;
        this.ptrClass = TypeNames.ptrClass(className);
        scope = TypeNames.scope(className, typed);
        shadowed.add(className);
        Scope rehearsal = TypeNames.scope(className, typed);
        for (Type type : api.types()) {
            if (TypeNames.nativeName(type) instanceof String name) {
                shadowed.add(rehearsal.claim(name));
            }
            if (type instanceof Type.Struct struct) {
                struct.fields().forEach(field -> fieldNames.add(Scope.legal(field.name())));
            }
        }
        Signature.callbacksIn(api.allTypes()).forEach(callback -> shadowed.add(callback.name()));
        api.objects().classes().forEach(each -> shadowed.add(Scope.legal(each.simpleName())));
        api.objects().enums().forEach(each -> shadowed.add(Scope.legal(each.simpleName())));
        // A class cannot have the name of one around it.
        this.pointers = typed || (!shadowed.contains(ptrClass) && !api.objects().dynamic() && needsPointers(api));
        TypeNames.unqualifiable(className, pointers).forEach(shadowed::remove);
    }

    private static boolean needsPointers(Api api) {
        return !api.objects().records().isEmpty()
                || Stream.concat(
                                api.members().stream().filter(JavaTypes::hasTypedSpelling),
                                api.objects().functions())
                        .flatMap(member -> member.types().stream())
                        .flatMap(type -> Type.Composite.within(type).stream())
                        .anyMatch(type -> type instanceof Type.Pointer pointer
                                && api.types().stream()
                                        .anyMatch(known -> known instanceof Type.Struct struct
                                                && struct.name().equals(pointer.struct())));
    }

    static boolean hasTypedSpelling(Member member) {
        return member instanceof Member.Function function && function.isOwnShim();
    }

    /** Runs something that names types as the members of classes do: typed, and so that no nested class hides them. */
    void inTypedSpelling(Runnable work) {
        String usual = qualifier;
        boolean usually = spellsTyped;
        qualifier = className + ".";
        spellsTyped = true;
        work.run();
        qualifier = usual;
        spellsTyped = usually;
    }

    /** Names the types of a part of the module. What was named before keeps its name. */
    void admit(Api part) {
        for (Type type : part.types()) {
            if (TypeNames.nativeName(type) instanceof String wanted) {
                String name = scope.claim(wanted);
                classes.put(type, name);
                byNativeName.putIfAbsent(wanted, name);
            }
        }
        List<Type> used = part.members().stream()
                .flatMap(member -> member.types().stream())
                .toList();
        for (List<Type> types : List.of(used, part.types())) {
            for (Type.Callback callback : Signature.callbacksIn(types)) {
                if (!callback.name().isEmpty()) {
                    typedefs.computeIfAbsent(shape(callback), _ -> new LinkedHashSet<>())
                            .add(callback.name());
                }
            }
        }
    }

    /**
     * Names the classes and enums, after all else.
     *
     * @param itself the name of the class that is the module's own, or nothing
     */
    void admit(ObjectModel model, String itself) {
        Map<String, Scope> inner = new HashMap<>();
        for (NativeClass each : model.classes()) {
            String name = each.name();
            String qualified = name.equals(itself) ? className : claim(each.outer(), each.simpleName(), inner);
            objectClasses.put(name, qualified);
            inner.put(name, TypeNames.scopeWithin(qualified, typed));
        }
        model.enums().forEach(each -> objectClasses.put(each.name(), claim(each.outer(), each.simpleName(), inner)));
    }

    private String claim(String outer, String simpleName, Map<String, Scope> inner) {
        String around = outer.isEmpty() ? className : objectClass(outer);
        return around + "." + (around.equals(className) ? scope : requireNonNull(inner.get(outer))).claim(simpleName);
    }

    /** Returns how to write the Java type of a class or an enum. */
    String objectClass(String nativeName) {
        return requireNonNull(objectClasses.get(nativeName));
    }

    /** Returns a text that is the same for types that differ only in typedefs and the names of parameters. */
    private String shape(Type type) {
        return switch (type) {
            case Type.Callback callback ->
                callback.signature().types().stream().map(this::shape).collect(joining(",", "(", ")"));
            case Type.Scalar scalar -> scalar.kind() + "" + scalar.size() + scalar.signed();
            case Type.Opaque opaque
            when typed && byNativeName.get(opaque.struct()) instanceof String name -> name + "." + ptrClass;
            case Type.Composite composite ->
                composite.parts().stream().map(this::shape).collect(joining(",", composite.shape() + "(", ")"));
            case Type.Pointer pointer -> shape(pointer.target()) + (pointer.readOnly() ? "const*" : "*");
            case Type.Struct struct -> "struct " + nameOf(struct);
            default -> type.spelling();
        };
    }

    /** Returns the simple name of the class of a struct or a handle. */
    String nameOf(Type type) {
        // A member that only another platform has may pass that platform's form of a struct.
        return classes.get(type) instanceof String name
                ? name
                : requireNonNull(byNativeName.get(TypeNames.nativeName(type)));
    }

    /** Returns the class of pointers to a type of the module, or null if it has none. */
    @Nullable
    String ptr(String nativeName) {
        return pointers && spellsTyped && byNativeName.get(nativeName) instanceof String name
                ? qualifier + name + "." + ptrClass
                : null;
    }

    /** Returns a name for a class of the generated code's own, which no type has and no record component hides. */
    String privateClass(String stem) {
        String name;
        do {
            name = scope.claim(stem + "$" + privateClasses++);
        } while (fieldNames.contains(name) || shadowed.contains(name));
        return name;
    }

    /** Returns the name of the next superclass. Like the name of a nested class, it begins with the module's. */
    String superclass() {
        // Claimed, so that no nested type has the same class file.
        return className + "$" + privateClass("Part");
    }

    /** Returns how to write a class of the JDK or of ours: by its simple name unless the module has taken that. */
    String named(String qualified) {
        String simple = JavaNames.simpleName(qualified);
        if (shadowed.contains(simple)) {
            return qualified;
        }
        // Even from java.lang, since a class in the module's package would hide it.
        imports.add(qualified);
        return simple;
    }

    String named(Class<?> type) {
        return named(type.getName());
    }

    Set<String> imports() {
        return imports;
    }

    /** Returns the type of a result, a member or a global. {@code hint} names an interface that has no typedef. */
    String result(Type type, String hint) {
        return switch (type) {
            case Type.None _ -> "void";
            case Type.Scalar scalar -> scalar.javaType().getName();
            case Type.LongDouble _ -> "double";
            case Type.Pointer pointer when ptr(pointer.struct()) instanceof String ptr -> ptr;
            case Type.Pointer pointer -> named(pointer.isString() ? String.class : MemorySegment.class);
            case Type.Array array ->
                (array.element() instanceof Type.Scalar scalar
                                ? scalar.element().getName()
                                : result(array.element(), hint))
                        + "[]";
            case Type.Struct struct -> qualifier + nameOf(struct);
            case Type.Callback callback -> qualifier + callback(callback, hint);
            case Type.Text _ -> named(String.class);
            case Type.Sequence sequence -> sequence.element().element().getName() + "[]";
            case Type.Handle _, Type.Enumerated _ -> objectClass(type.spelling());
            case Type.Composite composite -> composite(composite, hint);
            case Type.Dynamic dynamic when dynamic.form() == Type.Dynamic.Form.REST -> named(Object.class) + "[]";
            case Type.Dynamic dynamic when !(dynamic.shown() instanceof Type.None) -> result(dynamic.shown(), hint);
            default -> named(Object.class);
        };
    }

    private String composite(Type.Composite type, String hint) {
        return switch (type.shape()) {
            case OPTIONAL -> generic(Optional.class, type, hint);
            case MAP -> generic(Map.class, type, hint);
            case ITERATOR -> generic(Iterator.class, type, hint);
            case ARRAY, CELL -> result(type.parts().getFirst(), hint) + "[]";
            case WIDE_TEXT, C_STRING -> named(String.class);
            case FUNCTION -> qualifier + anInterface(hint, type, type.signature());
        };
    }

    /** Returns a generic class with the parts of a type as its arguments. */
    String generic(Class<?> raw, Type.Composite type, String hint) {
        return type.parts().stream()
                .map(part -> part instanceof Type.Scalar scalar
                        ? named(methodType(scalar.javaType()).wrap().returnType())
                        : result(part, hint))
                .collect(joining(", ", named(raw) + "<", ">"));
    }

    /** Returns the type of a parameter; if {@code lent}, with a string or an array for a pointer that allows one. */
    String parameter(Type type, String hint, boolean lent) {
        if (!(type instanceof Type.Pointer pointer) || ptr(pointer.struct()) != null || (lent && pointer.isString())) {
            return result(type, hint);
        }
        return switch (lent ? pointer.target() : Type.VOID) {
            case Type.Scalar element -> element.element().getName() + "[]";
            case Type.Pointer _ when spellsTyped && pointer.toStrings() -> named(String.class) + "[]";
            case Type.Pointer inner when ptr(inner.struct()) instanceof String ptr -> ptr + "[]";
            default -> named(MemorySegment.class);
        };
    }

    /**
     * Returns the type of a constant. A cast loses its typedef, as in {@code SIG_IGN}, and the constant is for the
     * functions that have it.
     */
    String constant(Type type, String hint) {
        if (typed
                && type instanceof Type.Callback callback
                && callback.name().isEmpty()
                && typedefs.get(shape(callback)) instanceof Set<String> names) {
            return result(new Type.Callback(names.iterator().next(), callback.signature()), hint);
        }
        return result(type, hint);
    }

    private String callback(Type.Callback callback, String hint) {
        Set<String> candidates = typedefs.getOrDefault(shape(callback), Set.of());
        String wanted = !callback.name().isEmpty()
                ? callback.name()
                : candidates.size() == 1 ? candidates.iterator().next() : hint;
        return anInterface(wanted, callback, callback.signature());
    }

    private String anInterface(String wanted, Type type, Signature signature) {
        return interfaces.computeIfAbsent(wanted + " " + shape(type), _ -> {
            String name = scope.claim(wanted);
            unwrittenInterfaces.add(new Interface(name, signature, type instanceof Type.Callback));
            return name;
        });
    }

    /** Returns names for parameters, which keep clear of what the body of a method refers to. */
    List<String> parameterNames(List<String> given, Collection<String> reserved) {
        Scope names = new Scope(Stream.concat(
                        reserved.stream(),
                        Stream.of(
                                "java",
                                "dev",
                                "Site",
                                TypeNames.siteClass(className),
                                "Linkage",
                                "MethodHandles",
                                "thrown"))
                .toList());
        return IntStream.range(0, given.size())
                .mapToObj(i -> names.claim(given.get(i).isEmpty() ? "arg" + (i + 1) : given.get(i)))
                .toList();
    }
}
