package dev.nativeimport.runtime;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.Api;
import dev.nativeimport.abi.GeneratedFrom;
import dev.nativeimport.abi.Member;
import dev.nativeimport.abi.Type;
import dev.nativeimport.codegen.TypeNames;
import dev.nativeimport.console.Spelling;
import dev.nativeimport.error.BindingException;
import dev.nativeimport.marshal.Mismatch;
import dev.nativeimport.marshal.Storage;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what a Java method stands for in one version of a module, and binds it. */
final class Members {
    private final String module;
    private final Api api;
    private final Backend backend;
    private final Map<String, List<Member>> byName = new HashMap<>();
    private final Map<String, List<Member>> byLooseName = new HashMap<>();

    Members(String module, Api api, Backend backend) {
        this.module = module;
        this.api = api;
        this.backend = backend;
        for (Member member : api.members()) {
            add(byName, member.name(), member);
            add(byLooseName, Api.loose(member.name()), member);
        }
    }

    private static void add(Map<String, List<Member>> map, String key, Member member) {
        map.putIfAbsent(key, new ArrayList<>(1));
        requireNonNull(map.get(key)).add(member);
    }

    /** Returns the member of a name, or its overloads. {@code approxPi} finds {@code approx_pi}. */
    List<Member> named(String name) {
        List<Member> exact = byName.get(name);
        String reason = api.leftOut().get(name);
        List<Member> found = exact != null || reason != null ? exact : byLooseName.get(Api.loose(name));
        if (found == null) {
            reason = reason != null ? reason : api.reasonLeftOut(name);
            throw new BindingException(
                    reason != null
                            ? module + "." + name + " is left out: " + reason + "."
                            : module + " has no function " + name + "." + Spelling.hint(name, byName.keySet())
                                    + " `nativeimport inspect` lists what it has; static functions are never among them.");
        }
        for (Member other : found) {
            if (!other.name().equals(found.getFirst().name())) {
                return unambiguous(name, found);
            }
        }
        return found;
    }

    private List<Member> unambiguous(String name, List<Member> found) {
        String snake = name.replaceAll("(?<=[a-z0-9])(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
        return Stream.of(name.replaceFirst("_$", ""), snake)
                .map(byName::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(() -> new BindingException(module + "." + name + " could be any of "
                        + found.stream().map(Member::name).distinct().toList() + ". Give the method the exact name."));
    }

    /**
     * Returns a handle of exactly {@code type}. The sites of generated types have names with spaces, and so have those
     * of a function and a value that share a name.
     */
    MethodHandle bind(String name, MethodType type, MethodHandles.@Nullable Lookup caller) {
        if (name.indexOf(' ') <= 0) {
            return bind(name, new ArrayList<>(named(name)), type, caller);
        }
        String[] words = name.split(" ", -1);
        boolean function = words[0].equals("function");
        if (!function && !words[0].equals("value")) {
            return bindType(words, type, caller);
        }
        List<Member> candidates = new ArrayList<>();
        for (Member member : named(words[1])) {
            if (member instanceof Member.Function == function) {
                candidates.add(member);
            }
        }
        return bind(words[1], candidates, type, caller);
    }

    private MethodHandle bind(
            String name, List<Member> candidates, MethodType type, MethodHandles.@Nullable Lookup caller) {
        for (int i = candidates.size() - 1; i > 0; i--) {
            if (isExact(candidates.get(i), type) && !isExact(candidates.get(i - 1), type)) {
                Collections.swap(candidates, i, i - 1);
            }
        }
        StringBuilder problems = new StringBuilder();
        for (Member member : candidates) {
            try {
                if (caller != null) {
                    requireCurrentPointees(member, caller);
                }
                return member instanceof Member.Constant constant
                        ? new Storage(caller).constant(constant, type)
                        : backend.bind(member, type, caller);
            } catch (Mismatch e) {
                problems.append("\n  native: ")
                        .append(member.declaration())
                        .append("\n  ")
                        .append(e.getMessage());
            }
        }
        StringJoiner parameters = new StringJoiner(", ", "(", ")");
        for (Class<?> parameter : type.parameterList()) {
            parameters.add(parameter.getSimpleName());
        }
        throw new BindingException(module + "." + name + " does not fit what was built.\n  Java:   "
                + type.returnType().getSimpleName() + " " + name + parameters + problems);
    }

    /** Returns whether the parameters are just those of a generated method, which picks an overload. */
    private static boolean isExact(Member member, MethodType type) {
        List<Type> types = member.types();
        boolean exact = types.size() == type.parameterCount() + 1;
        for (int i = 1; exact && i < types.size(); i++) {
            Class<?> java = type.parameterType(i - 1);
            exact = types.get(i) instanceof Type.Pointer pointer
                    ? pointer.target() instanceof Type.Scalar != (java == MemorySegment.class)
                    : !(types.get(i) instanceof Type.Scalar scalar) || scalar.javaType() == java;
        }
        return exact;
    }

    /** A caller fills a segment by the generated {@code LAYOUT}, so that must still be the struct's. */
    private void requireCurrentPointees(Member member, MethodHandles.Lookup caller) {
        for (Type type : member.types()) {
            if (type instanceof Type.Pointer pointer
                    && pointer.target() instanceof Type.Opaque pointee
                    && !pointee.struct().isEmpty()) {
                List<Type.Struct> structs = structs(pointee.struct());
                Class<?> generated = generatedType(Site.moduleClass(caller), pointee.struct());
                if (generated != null && structs.size() == 1) {
                    new Storage(caller).requireCurrent(structs.getFirst(), generated);
                }
            }
        }
    }

    /** Returns the type for a struct in a module's class, or null if that is not generated or has none. */
    @Nullable
    Class<?> generatedType(Class<?> owner, String struct) {
        if (!owner.isAnnotationPresent(GeneratedFrom.class)) {
            return null;
        }
        // A name with a trailing underscore may have gone to a struct whose own name Java cannot take.
        Class<?> plain = struct.endsWith("_") ? null : nested(owner, struct);
        String renamed = plain != null ? null : TypeNames.of(struct, owner.getSimpleName(), api);
        return renamed == null ? plain : nested(owner, renamed);
    }

    private static @Nullable Class<?> nested(Class<?> owner, String name) {
        for (Class<?> part = owner; part != Object.class; part = part.getSuperclass()) {
            try {
                return Class.forName(part.getName() + "$" + name, false, owner.getClassLoader());
            } catch (ClassNotFoundException _) {
                // A very large class inherits some of its types.
            }
        }
        return null;
    }

    private List<Type.Struct> structs(String name) {
        List<Type.Struct> found = new ArrayList<>();
        for (Type type : api.types()) {
            if (type instanceof Type.Struct struct && struct.name().equals(name)) {
                found.add(struct);
            }
        }
        return found;
    }

    private MethodHandle bindType(String[] words, MethodType type, MethodHandles.@Nullable Lookup caller) {
        String problem = "the module no longer has it";
        for (Type.Struct struct : structs(words[1])) {
            try {
                Storage storage = new Storage(caller);
                if (words[0].equals("struct")) {
                    return storage.struct(struct, type);
                }
                storage.requireCurrent(
                        struct,
                        requireNonNull(requireNonNull(caller).lookupClass().getEnclosingClass()));
                return storage.unionMember(struct, words[2], words[0].equals("get"), type);
            } catch (Mismatch e) {
                problem = String.valueOf(e.getMessage());
            }
        }
        throw new BindingException(
                module + "." + words[1] + " does not fit what was built: " + problem + ". Generate the class again.");
    }
}
