package dev.nativeimport.codegen;

import dev.nativeimport.abi.Hold;
import dev.nativeimport.abi.Instance;
import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.ObjectModel;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.source.JavaNames;
import dev.nativeimport.stored.SiteName;
import dev.nativeimport.stored.StoredClasses;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Writes the Java classes of a module's classes and enums. They all go into the module's own class, whose nest they
 * need.
 */
final class ObjectClasses {
    private final ObjectModel model;
    private final JavaTypes types;
    private final Part part;
    private final Code code;
    private final Map<String, String> comments;
    private final Map<String, List<Method>> methods = new HashMap<>();

    /** {@code name} is empty for a constructor. The parameters do not include the receiver. */
    private record Method(
            SiteName.Kind kind,
            Member.Function function,
            String name,
            String result,
            List<String> parameters,
            List<String> names) {}

    ObjectClasses(ObjectModel model, JavaTypes types, Part part, Map<String, String> comments) {
        this.model = model;
        this.types = types;
        this.part = part;
        this.code = part.code;
        this.comments = comments;
        Map<String, MethodNames> names = new HashMap<>();
        for (NativeClass each : model.classes()) {
            MethodNames own = new MethodNames(model, each, names.get(each.superclass()));
            names.put(each.name(), own);
            methods.put(each.name(), methods(each, own));
        }
    }

    /**
     * Returns the name of the class that is to be the module's own, or nothing. Java forbids it to one with a base, and
     * a function that has the name of a method of it or of a subclass could change its meaning.
     */
    static String itself(String className, Api api) {
        ObjectModel model = api.objects();
        if (!(model.find(className) instanceof NativeClass named)
                || !named.bases().isEmpty()) {
            return "";
        }
        List<NativeClass> family = model.classes().stream()
                .filter(each -> model.derives(each.name(), className))
                .toList();
        for (Member free : api.members()) {
            if (family.stream()
                    .anyMatch(each -> MethodNames.isOurs(bare(free), model, each)
                            || Stream.concat(each.statics().stream(), each.methods().stream())
                                    .anyMatch(other -> bare(other).equals(bare(free))))) {
                return "";
            }
        }
        return className;
    }

    /** Either may gain underscores. */
    private static String bare(Member member) {
        return member.name().replaceFirst("_+$", "");
    }

    private List<Method> methods(NativeClass owner, MethodNames names) {
        List<Method> found = new ArrayList<>();
        Set<List<String>> constructors = new HashSet<>();
        for (Method method : forms(SiteName.Kind.NEW, owner.constructors())) {
            if (constructors.add(method.parameters)) {
                found.add(method);
            }
        }
        List<Method> others = new ArrayList<>(forms(SiteName.Kind.METHOD, owner.methods()));
        others.addAll(forms(SiteName.Kind.STATIC, owner.statics()));
        for (Method method : others) {
            if (names.claim(method.name, method.kind == SiteName.Kind.STATIC, method.result, method.parameters)
                    instanceof String name) {
                found.add(
                        new Method(method.kind, method.function, name, method.result, method.parameters, method.names));
            }
        }
        return found;
    }

    /** Returns each function with its pointers as lent values, and then as segments. The two may be the same. */
    private List<Method> forms(SiteName.Kind kind, List<Member.Function> functions) {
        return functions.stream()
                .flatMap(function -> Stream.of(method(kind, function, true), method(kind, function, false)))
                .toList();
    }

    private Method method(SiteName.Kind kind, Member.Function function, boolean lent) {
        List<Signature.Parameter> given = function.signature().parameters().stream()
                .skip(kind == SiteName.Kind.METHOD ? 1 : 0)
                .toList();
        return new Method(
                kind,
                function,
                function.name(),
                kind == SiteName.Kind.NEW
                        ? types.named(Hold.class)
                        : types.result(function.signature().result(), function.name() + "_result"),
                given.stream()
                        .map(parameter ->
                                types.parameter(parameter.type(), function.name() + "_" + parameter.name(), lent))
                        .toList(),
                types.parameterNames(
                        given.stream().map(Signature.Parameter::name).toList(), List.of()));
    }

    /** Writes the members of the class that is the module's own, if there is one, and all other types. */
    void write(String itself) {
        if (model.find(itself) instanceof NativeClass own) {
            body(own);
        }
        model.classes().stream()
                .filter(each -> each.outer().isEmpty() && !each.name().equals(itself))
                .forEach(this::nested);
        model.enums().forEach(this::enumeration);
    }

    /** Returns what follows {@code public} in the head of a class, up to its brace. Java code cannot extend any. */
    String head(NativeClass owner) {
        boolean extended =
                model.classes().stream().anyMatch(other -> other.superclass().equals(owner.name()));
        return (extended ? "sealed" : "final") + " class " + simpleName(owner.name()) + " extends "
                + (owner.bases().isEmpty() ? types.named(Instance.class) : types.objectClass(owner.superclass()))
                + (owner.traits().contains(NativeClass.Trait.ITERABLE)
                        ? " implements " + types.named(Iterable.class) + "<" + types.named(Object.class) + ">"
                        : "");
    }

    private String simpleName(String nativeName) {
        return JavaNames.simpleName(types.objectClass(nativeName));
    }

    private void nested(NativeClass owner) {
        part.pool.type(types.objectClass(owner.name()));
        code.doc(description(owner.name(), "The class")).line("public static " + head(owner) + " {");
        body(owner);
        code.line("}");
    }

    private List<String> description(String name, String kind) {
        String comment = comments.getOrDefault(name, "");
        return comment.isBlank()
                ? List.of(kind + " <code>" + Code.html(name) + "</code>.")
                : comment.lines().map(Code::html).toList();
    }

    private void body(NativeClass owner) {
        String self = types.objectClass(owner.name());
        String segment = types.named(MemorySegment.class);
        target(owner.name());
        code.line("")
                .line("private " + simpleName(owner.name()) + "(" + types.named(Hold.class) + " hold) {")
                .line("super(hold);")
                .line("}");
        List<Method> all = methods.getOrDefault(owner.name(), List.of());
        all.forEach(method -> write(owner, method));
        code.doc(List.of(
                "Returns an object for the address that <code>segment()</code> gave, or <code>null</code> for NULL."));
        call(
                "public static " + self + " wrap(" + segment + " segment)",
                new SiteName(SiteName.Kind.ADOPT, owner.name()),
                self,
                List.of(segment),
                List.of("segment"));
        if (owner.traits().contains(NativeClass.Trait.ITERABLE)) {
            String iterator = types.named(Iterator.class);
            code.line("")
                    .line("@" + types.named(Override.class))
                    .line("@" + types.named(SuppressWarnings.class) + "(\"unchecked\")");
            call(
                    "public " + iterator + "<" + types.named(Object.class) + "> iterator()",
                    new SiteName(SiteName.Kind.ITERATE, owner.name()),
                    iterator,
                    List.of(self),
                    List.of("this"));
        }
        model.classes().stream()
                .filter(each -> each.outer().equals(owner.name()))
                .forEach(this::nested);
    }

    private void target(String nativeName) {
        code.line("private static final " + types.named(String.class) + " " + StoredClasses.TARGET + " = "
                + Code.quoted(nativeName) + ";");
    }

    private void write(NativeClass owner, Method method) {
        Member.Function function = method.function;
        SiteName site = new SiteName(method.kind, owner.name(), function.name());
        String list =
                Calls.list(method.parameters, method.names, function.signature().hasRest());
        String comment = comments.getOrDefault(owner.name() + "." + function.name(), "");
        code.doc(StaticMethods.description(
                method.name.isEmpty() ? function.renamed(owner.simpleName()) : function, comment));
        if (method.kind == SiteName.Kind.NEW) {
            // A name with a dollar sign is no member's.
            code.line("public " + simpleName(owner.name()) + list + " {")
                    .line("this(new$(" + String.join(", ", method.names) + "));")
                    .line("}")
                    .line("");
            call(
                    "private static " + method.result + " new$" + Calls.list(method.parameters, method.names),
                    site,
                    method.result,
                    method.parameters,
                    method.names);
        } else if (method.kind == SiteName.Kind.STATIC) {
            call(
                    "public static " + method.result + " " + method.name + list,
                    site,
                    method.result,
                    method.parameters,
                    method.names);
        } else {
            call(
                    "public " + method.result + " " + method.name + list,
                    site,
                    method.result,
                    Stream.concat(Stream.of(types.objectClass(owner.name())), method.parameters.stream())
                            .toList(),
                    Stream.concat(Stream.of("this"), method.names.stream()).toList());
        }
    }

    private void call(String head, SiteName site, String result, List<String> parameters, List<String> arguments) {
        part.calls.method(head, new Calls.Call(site, result, parameters, arguments));
    }

    private void enumeration(ObjectModel.Enumeration each) {
        String self = types.objectClass(each.name());
        String number = each.number().javaType().getName();
        Scope constants = new Scope(List.of(
                "java", "dev", "Linkage", "MethodHandles", StoredClasses.TARGET, TypeNames.siteClass(types.className)));
        part.pool.type(self);
        code.doc(description(each.name(), "The enum")).line("public enum " + simpleName(each.name()) + " {");
        each.constants().keySet().forEach(name -> code.line(constants.claim(name) + ","));
        code.line(";").line("");
        target(each.name());
        code.doc(List.of("Returns the number that native code has for this."));
        call(
                "public " + number + " " + StoredClasses.ENUM_VALUE + "()",
                new SiteName(SiteName.Kind.NUMBER, each.name()),
                number,
                List.of(self),
                List.of("this"));
        code.doc(List.of(
                "Returns the first constant that has a number, or throws <code>IllegalArgumentException</code>."));
        call(
                "public static " + self + " of(" + number + " value)",
                new SiteName(SiteName.Kind.CONSTANT, each.name()),
                self,
                List.of(number),
                List.of("value"));
        code.line("}");
    }
}
