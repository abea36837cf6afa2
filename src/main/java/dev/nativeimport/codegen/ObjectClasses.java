package dev.nativeimport.codegen;

import dev.nativeimport.abi.Hold;
import dev.nativeimport.abi.Instance;
import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.NativeClass.Duty;
import dev.nativeimport.abi.model.ObjectModel;
import dev.nativeimport.abi.model.Type;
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
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
    private final Map<String, List<JavaMethod>> methods = new HashMap<>();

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

    private List<JavaMethod> methods(NativeClass owner, MethodNames names) {
        List<JavaMethod> found = new ArrayList<>();
        Set<String> constructors = new HashSet<>();
        for (JavaMethod method : JavaMethod.forms(SiteName.Kind.NEW, owner, owner.constructors(), types)) {
            if (constructors.add(Calls.signature("", method.parameters()))) {
                found.add(method);
            }
        }
        List<JavaMethod> others =
                new ArrayList<>(JavaMethod.forms(SiteName.Kind.METHOD, owner, owner.methods(), types));
        others.addAll(JavaMethod.forms(SiteName.Kind.STATIC, owner, owner.statics(), types));
        for (JavaMethod method : others) {
            if (names.claim(method) instanceof String name) {
                found.add(method.named(name));
            }
        }
        return found;
    }

    /** Returns a duty of a class that makes it implement an interface. Java lets only the topmost class do that. */
    private Member.@Nullable Function implemented(NativeClass owner, Duty duty) {
        for (NativeClass above = model.find(owner.superclass());
                above != null;
                above = model.find(above.superclass())) {
            if (above.duties().containsKey(duty)) {
                return null;
            }
        }
        return owner.duties().get(duty);
    }

    private String ofElements(Class<?> raw, NativeClass owner, Member.Function iterate) {
        return types.generic(raw, (Type.Composite) iterate.signature().result(), owner.simpleName() + "_element");
    }

    /** Writes the members of the class that is the module's own, if there is one, and all other types. */
    void write(String itself) {
        if (model.find(itself) instanceof NativeClass own) {
            body(own);
        }
        model.classes().stream()
                .filter(each -> each.outer().isEmpty() && !each.name().equals(itself))
                .forEach(this::nested);
        enumerations("");
    }

    private void enumerations(String outer) {
        model.enums().stream().filter(each -> each.outer().equals(outer)).forEach(this::enumeration);
    }

    /** Returns what follows {@code public} in the head of a class, up to its brace. Java code cannot extend any. */
    String head(NativeClass owner) {
        boolean extended =
                model.classes().stream().anyMatch(other -> other.superclass().equals(owner.name()));
        StringJoiner interfaces = new StringJoiner(", ", " implements ", "").setEmptyValue("");
        if (owner.traits().contains(NativeClass.Trait.ITERABLE)) {
            interfaces.add(types.named(Iterable.class) + "<" + types.named(Object.class) + ">");
        } else if (implemented(owner, Duty.ITERATE) instanceof Member.Function iterate) {
            interfaces.add(ofElements(Iterable.class, owner, iterate));
        }
        if (implemented(owner, Duty.COMPARE) != null) {
            interfaces.add(types.named(Comparable.class) + "<" + types.objectClass(owner.name()) + ">");
        }
        return (extended ? "sealed" : "final") + " class " + simpleName(owner.name()) + " extends "
                + (owner.bases().isEmpty() ? types.named(Instance.class) : types.objectClass(owner.superclass()))
                + interfaces;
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
        for (JavaMethod method : methods.getOrDefault(owner.name(), List.of())) {
            method.write(
                    part,
                    owner,
                    self,
                    comments.getOrDefault(owner.name() + "." + method.function().name(), ""));
        }
        duties(owner, self);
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
        enumerations(owner.name());
    }

    private void duties(NativeClass owner, String self) {
        if (owner.duties().get(Duty.ITERATE) instanceof Member.Function iterate) {
            String iterator = ofElements(Iterator.class, owner, iterate);
            code.doc(List.of("Returns the elements that it has now.")).line("@" + types.named(Override.class));
            call(
                    "public " + iterator + " iterator()",
                    new SiteName(SiteName.Kind.DUTY, owner.name(), Duty.ITERATE.name()),
                    iterator,
                    List.of(self),
                    List.of("this"));
        }
        if (implemented(owner, Duty.COMPARE) != null) {
            code.line("").line("@" + types.named(Override.class));
            call(
                    "public int compareTo(" + self + " other)",
                    new SiteName(SiteName.Kind.DUTY, owner.name(), Duty.COMPARE.name()),
                    "int",
                    List.of(self, self),
                    List.of("this", "other"));
        }
    }

    private void target(String nativeName) {
        code.line("private static final " + types.named(String.class) + " " + StoredClasses.TARGET + " = "
                + Code.quoted(nativeName) + ";");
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
