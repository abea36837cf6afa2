package dev.nativeimport.codegen;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.stored.SiteName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Names and writes the methods for a module's functions, constants and globals. */
final class StaticMethods {
    /** Past this many members functions share classes for their handles: javac names local classes in quadratic time. */
    private static final int MANY = 2000;

    private final JavaTypes types;
    private final Map<String, String> comments;
    private final boolean many;
    private final boolean dynamic;
    private final Set<String> functionNames = new HashSet<>();
    private final Set<String> valueNames = new HashSet<>();
    private final Map<String, SiteName> sitesBySignature = new HashMap<>();

    /** The member behind each Java name. */
    private final Map<String, String> owners = new HashMap<>();

    private final Map<String, String> earlierOwners = new HashMap<>();

    /** The members whose spelling a program may rely on, where others are added as their overloads. */
    private final Map<String, List<Member>> released;

    StaticMethods(JavaTypes types, Api api, Map<String, String> comments) {
        this.released = api.objects().dynamic() && !api.typed()
                ? api.withoutNewcomers().members().stream().collect(Collectors.groupingBy(Member::name))
                : Map.of();
        this.dynamic = api.objects().dynamic();
        this.types = types;
        this.comments = comments;
        this.many = api.members().size() > MANY;
    }

    /** Begins a part of the module. No method of it overloads that of another name from an earlier part. */
    void admit(Api part) {
        earlierOwners.putAll(owners);
        for (Member member : part.members()) {
            (member instanceof Member.Function ? functionNames : valueNames).add(member.name());
        }
    }

    void write(Member member, Part part) {
        switch (member) {
            case Member.Function function
            when JavaTypes.hasTypedSpelling(function) && !dynamic ->
                types.inTypedSpelling(() -> function(function, part));
            case Member.Function function -> function(function, part);
            case Member.Constant constant ->
                value(constant, types.constant(constant.type(), constant.name() + "_type"), false, part);
            case Member.Variable variable
            when variable.type() instanceof Type.Array array && array.length() == 0 ->
                value(variable, types.result(new Type.Pointer(array.element(), variable.readOnly()), ""), false, part);
            case Member.Variable variable ->
                value(variable, types.result(variable.type(), variable.name() + "_type"), !variable.readOnly(), part);
        }
    }

    /** Where a function and a value have one name, the site says which is meant. */
    private SiteName site(Member member) {
        String name = member.name();
        boolean both = functionNames.contains(name) && valueNames.contains(name);
        SiteName.Kind kind = member instanceof Member.Function ? SiteName.Kind.FUNCTION : SiteName.Kind.VALUE;
        return new SiteName(both ? kind : SiteName.Kind.MEMBER, name);
    }

    /** Returns the name for a method, or null if another overload of the member has given the same method. */
    private @Nullable String claim(Member member, List<String> parameters) {
        String name = member.name();
        for (String wanted =
                        isOfObject(name, parameters) || mayTakeEarlierCalls(member) ? name + "_" : Scope.legal(name);
                ;
                wanted += "_") {
            if ((wanted.equals(name) || !(functionNames.contains(wanted) || valueNames.contains(wanted)))
                    && earlierOwners.getOrDefault(wanted, name).equals(name)) {
                String fitting = Scope.shortened(wanted, Code.BYTES_IN_A_CONSTANT);
                SiteName earlier = sitesBySignature.putIfAbsent(Calls.signature(fitting, parameters), site(member));
                if (earlier == null || earlier.equals(site(member))) {
                    owners.putIfAbsent(wanted, name);
                    return earlier == null ? fitting : null;
                }
            }
        }
    }

    /** Any new overload could take a call of another, or make a method reference ambiguous. */
    private boolean mayTakeEarlierCalls(Member member) {
        return released.get(member.name()) instanceof List<Member> earlier && !earlier.contains(member);
    }

    static boolean isOfObject(String name, List<String> parameters) {
        String list = String.join(",", parameters);
        return switch (name) {
            case "equals" -> list.equals("Object") || list.equals("java.lang.Object");
            case "wait" -> list.isEmpty() || list.equals("long") || list.equals("long,int");
            default -> Scope.OF_OBJECT.contains(name) && list.isEmpty();
        };
    }

    private void function(Member.Function function, Part part) {
        Signature signature = function.signature();
        List<String> given = new ArrayList<>(
                signature.parameters().stream().map(Signature.Parameter::name).toList());
        if (signature.variadic()) {
            given.add("arguments");
        }
        // The shared classes of handles have names with a dollar and a number, which a parameter must not hide.
        boolean shared = many && given.stream().noneMatch(name -> name.contains("$"));
        List<String> names = types.parameterNames(given, List.of());
        String result = function.ownsText()
                ? types.named(String.class)
                : types.result(signature.result(), function.name() + "_result");
        for (boolean lent : List.of(true, false)) {
            List<String> parameters = new ArrayList<>();
            signature
                    .parameters()
                    .forEach(parameter -> parameters.add(types.parameter(
                            parameter.type(), function.name() + "_" + names.get(parameters.size()), lent)));
            if (signature.variadic()) {
                parameters.add(types.named(Object.class) + "[]");
            }
            String name = claim(function, parameters);
            if (name != null) {
                part.code.doc(description(function, comments.getOrDefault(function.name(), "")));
                part.pool.method(name, result, parameters, names);
                part.calls.method(
                        "public static " + result + " " + name
                                + Calls.list(parameters, names, signature.variadic() || signature.hasRest()),
                        new Calls.Call(site(function), result, parameters, names),
                        shared,
                        "");
            }
        }
    }

    static List<String> description(Member.Function function, String comment) {
        List<String> lines = new ArrayList<>(comment.lines().map(Code::html).toList());
        lines.addAll(lines.isEmpty() ? List.of() : List.of(""));
        lines.add((lines.isEmpty() ? "" : "<p>") + "<code>" + Code.html(function.declaration()) + "</code>");
        List<String> contracts = new ArrayList<>(function.signature().contracts());
        if (!function.ownedStruct().isEmpty()) {
            contracts.add("The result is owned: close it.");
        }
        if (!contracts.isEmpty()) {
            lines.addAll(List.of("", "<ul>"));
            contracts.forEach(contract -> lines.add("  <li>" + Code.html(contract)));
            lines.add("</ul>");
        }
        return lines;
    }

    private void value(Member member, String type, boolean settable, Part part) {
        accessor(member, "Returns", type, List.of(), part);
        if (settable) {
            accessor(member, "Sets", "void", List.of(type), part);
        }
    }

    private void accessor(Member member, String verb, String result, List<String> parameters, Part part) {
        String name = claim(member, parameters);
        if (name != null) {
            List<String> names = parameters.isEmpty() ? List.of() : List.of("value");
            part.code.doc(List.of(verb + " <code>" + Code.html(member.declaration()) + "</code>."));
            part.pool.method(name, result, parameters, names);
            // A header may have thousands of these.
            part.calls.method(
                    "public static " + result + " " + name + Calls.list(parameters, names),
                    new Calls.Call(site(member), result, parameters, names),
                    true,
                    "");
        }
    }
}
