package dev.nativeimport.binding;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.console.Spelling;
import dev.nativeimport.error.BindingException;
import dev.nativeimport.marshal.Backend;
import dev.nativeimport.marshal.Bounds;
import dev.nativeimport.marshal.Mismatch;
import dev.nativeimport.marshal.Storage;
import dev.nativeimport.stored.SiteName;
import dev.nativeimport.toolchain.Surface;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what a Java method stands for in one version of a module, and binds it. */
public final class Members {
    private final String module;
    private final Api api;
    private final Backend backend;
    private final GeneratedTypes types;
    private final Map<String, List<Member>> byName = new HashMap<>();
    private final Map<String, List<Member>> byLooseName = new HashMap<>();

    /** The names of newcomers by which a method that a user wrote finds another member. */
    private final Set<String> outranked = new HashSet<>();

    public Members(String module, Api api, Backend backend) {
        this.module = module;
        this.api = api;
        this.backend = backend;
        this.types = new GeneratedTypes(module, api);
        for (Member member : api.withoutNewcomers().members()) {
            add(byName, member.name(), member);
            add(byLooseName, Api.loose(member.name()), member);
        }
        Map<String, List<Member>> newcomers = new HashMap<>();
        for (Member member : api.onlyNewcomers().members()) {
            // A prototype under macros is the user's own wish.
            boolean wished = member instanceof Member.Function function
                    && function.symbol().name().startsWith(Surface.OURS + "macro_");
            if (!wished && !byName.containsKey(member.name()) && byLooseName.containsKey(Api.loose(member.name()))) {
                outranked.add(member.name());
            }
            add(byName, member.name(), member);
            add(newcomers, Api.loose(member.name()), member);
        }
        for (Map.Entry<String, List<Member>> entry : newcomers.entrySet()) {
            byLooseName.putIfAbsent(entry.getKey(), entry.getValue());
        }
    }

    private static void add(Map<String, List<Member>> map, String key, Member member) {
        map.putIfAbsent(key, new ArrayList<>(1));
        requireNonNull(map.get(key)).add(member);
    }

    /** Returns the member of a name, or its overloads. {@code approxPi} finds {@code approx_pi}. */
    public List<Member> named(String name) {
        return named(name, false);
    }

    private List<Member> named(String name, boolean generated) {
        List<Member> exact = generated || !outranked.contains(name) ? byName.get(name) : null;
        String reason = api.leftOut().get(name);
        List<Member> found = exact != null || reason != null ? exact : byLooseName.get(Api.loose(name));
        if (found == null && api.objects().numberOf(name) >= 0) {
            throw new BindingException(
                    module + "." + name
                            + " is a class. Make its objects through the generated class, or through a function that returns one.");
        }
        if (found == null && isOfAClass(name)) {
            throw new BindingException(
                    module + "." + name + " is a method of a class, and only the generated class has those.");
        }
        if (found == null) {
            reason = reason != null ? reason : api.reasonLeftOut(name);
            throw new BindingException(
                    reason != null
                            ? module + "." + name + " is left out: " + reason + "."
                            : module + " has no function " + name + "." + Spelling.hint(name, byName.keySet())
                                    + " `nativeimport inspect " + module
                                    + "` lists what it has; static functions are never among them.");
        }
        for (Member other : found) {
            if (!other.name().equals(found.getFirst().name())) {
                return unambiguous(name, found);
            }
        }
        return found;
    }

    private boolean isOfAClass(String name) {
        String simple = name.replaceFirst(".*[.:]", "");
        return api.reasonLeftOut(name) == null
                && api.objects()
                        .functions()
                        .anyMatch(function -> function.name().equals(simple));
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

    public GeneratedTypes types() {
        return types;
    }

    /** Returns a handle of exactly {@code type}. */
    public MethodHandle bind(SiteName site, MethodType type, MethodHandles.@Nullable Lookup caller) {
        SiteName.Kind kind = site.kind();
        if (site.isOfObjectModel()) {
            return new ClassMembers(module, site, type, caller)
                    .bind(backend instanceof ObjectBackend objects ? objects : null);
        }
        if (!site.isOfMember()) {
            return types.bind(site, type, caller);
        }
        List<Member> candidates = new ArrayList<>();
        for (Member member : named(site.name(), !outranked.isEmpty() && Overloads.isGenerated(caller))) {
            if (kind == SiteName.Kind.MEMBER || member instanceof Member.Function == (kind == SiteName.Kind.FUNCTION)) {
                candidates.add(member);
            }
        }
        return bind(site.name(), candidates, type, caller);
    }

    private MethodHandle bind(
            String name, List<Member> candidates, MethodType type, MethodHandles.@Nullable Lookup caller) {
        StringBuilder problems = new StringBuilder();
        boolean isolated = false;
        for (Member member : Overloads.exactFirst(candidates, type, api.typed(), caller)) {
            try {
                if (caller != null) {
                    types.requireCurrentPointees(member, caller);
                }
                MethodHandle handle = member instanceof Member.Constant constant
                        ? new Storage(caller, api.types()).constant(constant, type)
                        : backend.bind(member, type, caller);
                return member instanceof Member.Function function
                                && function.signature().hasChecks()
                        ? Bounds.around(handle, function, api.types())
                        : handle;
            } catch (Mismatch e) {
                isolated |= e.ofIsolation;
                problems.append("\n  native: ")
                        .append(member.declaration())
                        .append("\n  ")
                        .append(e.getMessage());
            }
        }
        StringJoiner parameters = new StringJoiner(", ", "(", ")");
        for (Class<?> parameter : type.parameterList()) {
            parameters.add(Mismatch.name(parameter));
        }
        throw new BindingException(module + "." + name
                + (isolated ? " cannot be called unless isolate is off." : " does not fit what was built.")
                + "\n  Java:   " + Mismatch.name(type.returnType()) + " " + name + parameters + problems);
    }
}
