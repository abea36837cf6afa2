package dev.nativeimport.codegen;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Layouts;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.ObjectModel;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.error.BuildException;
import java.lang.foreign.MemoryLayout;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one generated class offers of a module that is built for several platforms. */
public final class CommonApi {
    private static final int NAMES_SHOWN = 8;

    private final String module;
    private final Map<String, Api> platforms;
    private final Map<String, Found<Member>> members = new TreeMap<>();
    private final Map<String, Found<Type.Struct>> structs = new LinkedHashMap<>();

    private final Set<String> overloaded = new HashSet<>();
    private final boolean typed;

    /** Why some newcomers are not in the class. They must not fail a build that was made without them. */
    private final Map<String, String> unfitMembers = new TreeMap<>();

    private final Map<String, String> unfitStructs = new TreeMap<>();

    /** The first that was seen of something, and what each platform that has it has. */
    private record Found<T>(T first, boolean newcomer, Map<String, T> on) {
        String platform() {
            return on.keySet().iterator().next();
        }
    }

    /** Throws if something would need two Java types. The first platform gives the names that may differ. */
    public CommonApi(String module, Map<String, Api> platforms) {
        this.module = module;
        this.platforms = platforms;
        this.typed = first().typed();
        for (Api api : platforms.values()) {
            if (api.typed() != typed) {
                throw refusal("typed is true on only some of them. Set it for all, and bundle each again");
            }
            Set<String> seen = new HashSet<>();
            api.members().stream()
                    .map(CommonApi::identity)
                    .filter(name -> !seen.add(name))
                    .forEach(overloaded::add);
        }
        platforms.forEach((platform, api) -> add(platform, api.withoutNewcomers(), false));
        platforms.forEach((platform, api) -> add(platform, api.onlyNewcomers(), true));
    }

    private static String identity(Member member) {
        return member.name() + (member instanceof Member.Function ? "()" : "");
    }

    private String key(Member member) {
        return identity(member) + (overloaded.contains(identity(member)) ? parameters(member) : "");
    }

    private void add(String platform, Api part, boolean newcomers) {
        for (Type type : part.types()) {
            if (type instanceof Type.Struct struct) {
                add(platform, struct, newcomers);
            }
        }
        part.members().forEach(member -> add(platform, member, newcomers));
    }

    private void add(String platform, Type.Struct struct, boolean newcomer) {
        Found<Type.Struct> found =
                structs.computeIfAbsent(struct.name(), _ -> new Found<>(struct, newcomer, new LinkedHashMap<>()));
        List<String> these = components(struct);
        List<String> those = components(found.first);
        for (int i = 0; i < Math.max(these.size(), those.size()); i++) {
            String one = i < those.size() ? those.get(i) : "nothing";
            String other = i < these.size() ? these.get(i) : "nothing";
            if (!one.equals(other)) {
                String conflict = conflict(struct.spelling() + " has " + one, found.platform(), other, platform);
                if (!newcomer) {
                    throw refusal(conflict
                            + ". Give it the same members everywhere, with types such as int32_t; pass it as void *;"
                            + " or declare the class, as for a struct of the system");
                } else if (found.newcomer) {
                    unfitStructs.putIfAbsent(struct.name(), conflict);
                }
                return;
            }
        }
        found.on.put(platform, struct);
    }

    private List<String> components(Type.Struct struct) {
        return struct.components().stream()
                .map(field -> form(field.type()) + " " + field.name())
                .toList();
    }

    private void add(String platform, Member member, boolean newcomer) {
        Found<Member> found =
                members.computeIfAbsent(key(member), _ -> new Found<>(member, newcomer, new LinkedHashMap<>()));
        if (method(member).equals(method(found.first))) {
            found.on.put(platform, member);
            return;
        }
        String conflict = conflict(
                member.name() + " would be " + method(found.first), found.platform(), method(member), platform);
        if (!newcomer) {
            throw refusal(
                    conflict + ". Give it types that are the same everywhere, such as int32_t, or keep it from Java");
        } else if (found.newcomer) {
            unfitMembers.putIfAbsent(key(member), conflict);
        }
    }

    private static String conflict(String one, String platform, String other, String otherPlatform) {
        return one + " on " + platform + ", and " + other + " on " + otherPlatform;
    }

    private BuildException refusal(String cause) {
        return new BuildException("no one class serves " + module + " on all its platforms: " + cause + ".");
    }

    /** Returns why a type has no one form, or null. */
    private @Nullable String unfitness(Type type) {
        return switch (Type.Array.innermost(type)) {
            case Type.Struct struct ->
                unfitStructs.get(struct.name()) instanceof String reason
                        ? reason
                        : unfitness(
                                struct.fields().stream().map(Type.Field::type).toList());
            case Type.Callback callback -> unfitness(callback.signature().types());
            case Type.Composite composite -> unfitness(composite.parts());
            case Type.Handle _, Type.Enumerated _ -> objects().unfitness(type);
            default -> null;
        };
    }

    private @Nullable String unfitness(List<Type> types) {
        return unfitStructs.isEmpty()
                        && platforms.values().stream()
                                .allMatch(api -> api.objects().isEmpty())
                ? null
                : types.stream()
                        .map(this::unfitness)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
    }

    private @Nullable String unfitness(Member member) {
        return unfitMembers.get(key(member)) instanceof String reason ? reason : unfitness(member.types());
    }

    private String method(Member member) {
        return switch (member) {
            case Member.Function function ->
                (function.ownsText() ? "String" : form(function.signature().result())) + " " + member.name()
                        + parameters(member);
            case Member.Variable variable
            when variable.type() instanceof Type.Array array && array.length() == 0 ->
                form(new Type.Pointer(array.element(), variable.readOnly())) + " " + member.name() + "()";
            default ->
                form(member.types().getFirst()) + " " + member.name()
                        + (member instanceof Member.Variable variable && !variable.readOnly()
                                ? "() with a setter"
                                : "()");
        };
    }

    private String parameters(Member member) {
        Stream<String> fixed = member.types().stream().skip(1).map(this::parameter);
        boolean variadic = member instanceof Member.Function function
                && function.signature().variadic();
        return Stream.concat(fixed, variadic ? Stream.of("Object...") : Stream.empty())
                .collect(joining(", ", "(", ")"));
    }

    /** Like {@link #form}, with an array for a pointer that a method takes as one. */
    private String parameter(Type type) {
        if (!(type instanceof Type.Pointer pointer) || pointer.isString()) {
            return form(type);
        }
        return switch (pointer.target()) {
            case Type.Scalar element -> element.element() + "[]";
            case Type.Pointer _ when typed && pointer.toStrings() -> "String[]";
            case Type.Pointer inner when typed && !inner.struct().isEmpty() -> form(inner) + "[]";
            default -> form(type);
        };
    }

    /** Returns a text that two native types share if one Java type stands for both. */
    private String form(Type type) {
        return switch (type) {
            case Type.Scalar scalar -> scalar.javaType().getName();
            case Type.LongDouble _ -> "double";
            case Type.Pointer pointer when typed && !pointer.struct().isEmpty() -> pointer.struct() + ".Ptr";
            case Type.Pointer pointer -> pointer.isString() ? "String" : "MemorySegment";
            case Type.Array array ->
                (array.element() instanceof Type.Scalar scalar
                                ? scalar.element().getName()
                                : form(array.element())) + "[]";
            case Type.Struct struct -> struct.name();
            case Type.Callback callback ->
                callback.signature().parameters().stream()
                        .map(parameter -> form(parameter.type()))
                        .collect(joining(
                                ", ", "(", ") -> " + form(callback.signature().result())));
            case Type.Text _ -> "String";
            case Type.Sequence sequence -> sequence.element().element() + "[]";
            case Type.None _ -> "void";
            case Type.Handle _, Type.Enumerated _ -> type.spelling();
            case Type.Composite composite
            when composite.shape() == Type.Composite.Shape.WIDE_TEXT
                    || composite.shape() == Type.Composite.Shape.C_STRING -> "String";
            case Type.Composite composite ->
                composite.parts().stream().map(this::form).collect(joining(", ", composite.shape() + "<", ">"));
            default -> "Object";
        };
    }

    /** Returns all that any platform has. It is only for writing a class. */
    Api api() {
        Api first = first().withoutNewcomers();
        List<Member> all = new ArrayList<>(first.members());
        Set<String> keys = all.stream().map(this::key).collect(toSet());
        members.forEach((key, found) -> {
            if (!found.newcomer && !keys.contains(key)) {
                all.add(found.first);
            }
        });
        Set<Type> types = new LinkedHashSet<>(first.types());
        structs.values().stream().filter(found -> !found.newcomer).forEach(found -> types.add(found.first));
        List<Member> newcomers = members.values().stream()
                .filter(found -> found.newcomer && unfitness(found.first) == null)
                .map(Found::first)
                .toList();
        Map<String, String> leftOut = new TreeMap<>(first.leftOut());
        Stream.concat(all.stream().skip(first.members().size()), newcomers.stream())
                .forEach(member -> leftOut.remove(member.name()));
        leftOut.putAll(unfit());
        return new Api(
                        all,
                        List.copyOf(types),
                        leftOut,
                        first.needs(),
                        first.prints(),
                        Api.Newcomers.NONE,
                        typed,
                        objects().model(function -> unfitness(function.types()) == null))
                .plus(newcomers, newTypes());
    }

    /** Under {@code typed}, a struct that has no one form is still pointed to, and so becomes a handle. */
    private List<Type> newTypes() {
        Map<String, Type> types = new LinkedHashMap<>();
        structs.forEach((name, found) -> {
            if (found.newcomer && unfitness(found.first) == null) {
                types.put(name, found.first);
            } else if (found.newcomer && typed) {
                types.put(name, new Type.Opaque(found.first.spelling(), 0, name));
            }
        });
        for (Api api : platforms.values()) {
            for (Type type : api.onlyNewcomers().types()) {
                if (type instanceof Type.Opaque handle && !structs.containsKey(handle.struct())) {
                    types.putIfAbsent(handle.struct(), handle);
                } else if (type instanceof Type.Callback typedef && unfitness(typedef) == null) {
                    types.putIfAbsent(typedef.name() + "()", typedef);
                }
            }
        }
        return List.copyOf(types.values());
    }

    /** Returns the reason for each newcomer that the class lacks. */
    private Map<String, String> unfit() {
        Map<String, String> reasons = new TreeMap<>();
        structs.values().stream()
                .filter(Found::newcomer)
                .forEach(found -> reasons.compute(found.first.spelling(), (_, _) -> unfitness(found.first)));
        members.values().stream()
                .filter(Found::newcomer)
                .forEach(found -> reasons.compute(found.first.name(), (_, _) -> unfitness(found.first)));
        return reasons;
    }

    private CommonObjects objects() {
        return new CommonObjects(first().objects());
    }

    private Api first() {
        return platforms.values().iterator().next();
    }

    /** Returns the layouts of a struct that differ from that in {@link #api}, each with the platforms that have it. */
    Map<MemoryLayout, List<String>> otherLayouts(String struct) {
        Map<MemoryLayout, List<String>> layouts = new LinkedHashMap<>();
        Found<Type.Struct> found = requireNonNull(structs.get(struct));
        found.on.forEach((platform, each) -> layouts.computeIfAbsent(Layouts.of(each), _ -> new ArrayList<>())
                .add(platform));
        layouts.remove(Layouts.of(found.first));
        return layouts;
    }

    /**
     * Returns a sentence for each platform that lacks some of the members, and one for what differs too much to be in
     * the class.
     */
    public List<String> gaps() {
        List<String> sentences = new ArrayList<>();
        for (String platform : platforms.keySet()) {
            ObjectModel own = requireNonNull(platforms.get(platform)).objects();
            List<String> lacking = Stream.concat(
                            members.values().stream()
                                    .filter(found -> !found.on.containsKey(platform) && unfitness(found.first) == null)
                                    .map(found -> found.first.name()),
                            CommonObjects.lacking(first().objects(), own, this::method).stream())
                    .distinct()
                    .toList();
            List<String> extra = CommonObjects.lacking(own, first().objects(), this::method);
            if (!extra.isEmpty()) {
                sentences.add("the class of " + module + " leaves out " + some(extra) + " of " + platform
                        + ", since it has the classes of "
                        + platforms.keySet().iterator().next() + ".");
            }
            if (!lacking.isEmpty()) {
                sentences.add("on " + platform + ", " + module + " lacks " + some(lacking)
                        + ". A call there throws a BindingException.");
            }
        }
        Map<String, String> unfit = unfit();
        if (!unfit.isEmpty()) {
            sentences.add("the class of " + module + " leaves out " + some(unfit.keySet()) + ", since "
                    + unfit.values().iterator().next() + ".");
        }
        return sentences;
    }

    private static String some(Collection<String> names) {
        return names.stream().limit(NAMES_SHOWN).collect(joining(", "))
                + (names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "");
    }
}
