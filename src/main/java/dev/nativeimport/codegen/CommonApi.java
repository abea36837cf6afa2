package dev.nativeimport.codegen;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Layouts;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.error.BuildException;
import java.lang.foreign.MemoryLayout;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What one generated class offers of a module that is built for several platforms. */
public final class CommonApi {
    private static final int NAMES_SHOWN = 8;

    private final String module;
    private final Map<String, Api> platforms;
    private final Map<String, Found<Member>> members = new TreeMap<>();
    private final Map<String, Found<Type.Struct>> structs = new LinkedHashMap<>();

    /** The first that was seen of something, and what each platform that has it has. */
    private record Found<T>(T first, Map<String, T> on) {
        String platform() {
            return on.keySet().iterator().next();
        }
    }

    /** Throws if something would need two Java types. The first platform gives the names that may differ. */
    public CommonApi(String module, Map<String, Api> platforms) {
        this.module = module;
        this.platforms = platforms;
        Set<String> overloaded = new HashSet<>();
        for (Api api : platforms.values()) {
            Set<String> seen = new HashSet<>();
            api.members().stream()
                    .map(CommonApi::identity)
                    .filter(name -> !seen.add(name))
                    .forEach(overloaded::add);
        }
        platforms.forEach((platform, api) -> {
            api.types().stream()
                    .filter(Type.Struct.class::isInstance)
                    .forEach(struct -> add(platform, (Type.Struct) struct));
            api.members()
                    .forEach(member -> add(
                            platform,
                            identity(member) + (overloaded.contains(identity(member)) ? parameters(member) : ""),
                            member));
        });
    }

    private static String identity(Member member) {
        return member.name() + (member instanceof Member.Function ? "()" : "");
    }

    private void add(String platform, Type.Struct struct) {
        Found<Type.Struct> found =
                structs.computeIfAbsent(struct.name(), _ -> new Found<>(struct, new LinkedHashMap<>()));
        found.on.put(platform, struct);
        List<String> these = components(struct);
        List<String> those = components(found.first);
        for (int i = 0; i < Math.max(these.size(), those.size()); i++) {
            String one = i < those.size() ? those.get(i) : "nothing";
            String other = i < these.size() ? these.get(i) : "nothing";
            if (!one.equals(other)) {
                throw conflict(
                        struct.spelling() + " has " + one,
                        found.platform(),
                        other,
                        platform,
                        "Give it the same members everywhere, with types such as int32_t; or pass it as void *");
            }
        }
    }

    private static List<String> components(Type.Struct struct) {
        return struct.components().stream()
                .map(field -> form(field.type()) + " " + field.name())
                .toList();
    }

    private void add(String platform, String key, Member member) {
        Found<Member> found = members.computeIfAbsent(key, _ -> new Found<>(member, new LinkedHashMap<>()));
        found.on.put(platform, member);
        if (!method(member).equals(method(found.first))) {
            throw conflict(
                    member.name() + " would be " + method(found.first),
                    found.platform(),
                    method(member),
                    platform,
                    "Give it types that are the same everywhere, such as int32_t, or keep it from Java");
        }
    }

    private BuildException conflict(String one, String platform, String other, String otherPlatform, String remedy) {
        return new BuildException("no one class serves " + module + " on all its platforms: " + one + " on " + platform
                + ", and " + other + " on " + otherPlatform + ". " + remedy + ".");
    }

    private static String method(Member member) {
        return switch (member) {
            case Member.Function function ->
                (function.freedBy() != null
                                ? "String"
                                : form(function.signature().result())) + " " + member.name() + parameters(member);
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

    private static String parameters(Member member) {
        Stream<String> fixed = member.types().stream()
                .skip(1)
                .map(type -> type instanceof Type.Pointer pointer
                                && !pointer.isString()
                                && pointer.target() instanceof Type.Scalar element
                        ? element.element() + "[]"
                        : form(type));
        boolean variadic = member instanceof Member.Function function
                && function.signature().variadic();
        return Stream.concat(fixed, variadic ? Stream.of("Object...") : Stream.empty())
                .collect(joining(", ", "(", ")"));
    }

    /** Returns a text that two native types share if one Java type stands for both. */
    private static String form(Type type) {
        return switch (type) {
            case Type.Scalar scalar -> scalar.javaType().getName();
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
            default -> "Object";
        };
    }

    /** Returns all that any platform has. It is only for writing a class. */
    Api api() {
        Api first = platforms.values().iterator().next();
        List<Member> all = new ArrayList<>(first.members());
        members.values().stream()
                .filter(found -> !found.on.containsKey(firstPlatform()))
                .forEach(found -> all.add(found.first));
        List<Type> types = new ArrayList<>(first.types());
        structs.values().stream()
                .filter(found -> !found.on.containsKey(firstPlatform()))
                .forEach(found -> types.add(found.first));
        Map<String, String> leftOut = new TreeMap<>(first.leftOut());
        all.subList(first.members().size(), all.size()).forEach(member -> leftOut.remove(member.name()));
        return new Api(all, types, leftOut, first.needs(), first.prints());
    }

    private String firstPlatform() {
        return platforms.keySet().iterator().next();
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

    /** Returns a sentence for each platform that lacks some of the members. */
    public List<String> gaps() {
        List<String> sentences = new ArrayList<>();
        for (String platform : platforms.keySet()) {
            List<String> lacking = members.values().stream()
                    .filter(found -> !found.on.containsKey(platform))
                    .map(found -> found.first.name())
                    .distinct()
                    .toList();
            if (!lacking.isEmpty()) {
                sentences.add("on " + platform + ", " + module + " lacks "
                        + lacking.stream().limit(NAMES_SHOWN).collect(joining(", "))
                        + (lacking.size() > NAMES_SHOWN ? " and " + (lacking.size() - NAMES_SHOWN) + " more" : "")
                        + ". A call there throws a BindingException.");
            }
        }
        return sentences;
    }
}
