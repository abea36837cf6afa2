package dev.nativeimport.sweep;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.ObjectModel;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.sweep.Declarations.Name;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Checks that nothing vanishes: each public name is a member or a type, or is left out with a reason. */
final class Accounts {
    private static final Pattern KIND = Pattern.compile("((?!operator )[a-z]+) (.*)");
    private static final Pattern CALLED = Pattern.compile("([\\w:~]*operator(?:\\(\\)|[^(]+)|[\\w:~$]+)\\((?!\\*)");

    /** The only true reason to leave out a struct or a union of C. */
    private static final Pattern RENAMED = Pattern.compile("bound under the name");

    private static final Pattern OBSTACLE =
            Pattern.compile(RENAMED + "|cannot|no exact Java equivalent|calling convention");

    private static final Map<String, List<String>> STAND_FOR = Map.of(
            "get", List.of("operator[]"),
            "apply", List.of("operator()"),
            "EQUALS", List.of("operator=="),
            "compareTo", List.of("operator<", "operator<=>"),
            "iterator", List.of("begin", "end"));

    private final Declarations declared;
    private final ObjectModel objects;

    /** The classes and enums, and their members after them and two colons. Java's names have no namespaces. */
    private final Set<String> inClasses = new HashSet<>();

    private final Set<String> functions = new HashSet<>();
    private final Set<String> values = new HashSet<>();
    private final Set<String> types = new HashSet<>();
    private final Set<String> visited = new HashSet<>();

    /** By a key's kind, if it has one, and its plain name. All tags have the kind {@code tag}. */
    private final Map<String, String> reasons = new HashMap<>();

    Accounts(Api api, Declarations declared) {
        this.declared = declared;
        for (Member member : api.members()) {
            (member instanceof Member.Function ? functions : values).add(member.name());
            member.types().forEach(this::note);
        }
        api.types().forEach(this::note);
        api.types().stream()
                .filter(Type.Opaque.class::isInstance)
                .forEach(handle ->
                        types.addAll(List.of(((Type.Opaque) handle).struct(), declared.plain(handle.spelling()))));
        objects = api.objects();
        objects.enums().forEach(each -> {
            inClasses.add(each.simpleName());
            each.constants().keySet().forEach(constant -> inClasses.add(each.simpleName() + "::" + constant));
        });
        objects.owners().forEach(owner -> note(owner.simpleName().replaceFirst("_+$", ""), owner));
        api.leftOut().forEach((key, reason) -> {
            Matcher called = CALLED.matcher(key);
            Matcher kind = KIND.matcher(key);
            if (called.find()) {
                reasons.putIfAbsent("overload " + declared.plain(called.group(1)), reason);
            }
            if (kind.matches()) {
                String word = kind.group(1).replaceFirst("^(struct|union|class|enum)$", "tag");
                String name = declared.plain(kind.group(2).replaceFirst("^(class|struct) ", ""));
                reasons.put((word.matches("tag|macro|typedef") ? word + " " : "") + name, reason);
            } else {
                reasons.put(declared.plain(key), reason);
            }
        });
    }

    /** Notes the members that a class has, or has from its superclasses, by the names that C++ has for them. */
    private void note(String name, NativeClass owner) {
        inClasses.addAll(List.of(name, name + "::~" + name));
        for (Member.Function function : owner.functions()) {
            inClasses.add(name + "::" + (function.name().matches("|new") ? name : function.name()));
            STAND_FOR.getOrDefault(function.name(), List.of()).forEach(member -> inClasses.add(name + "::" + member));
        }
        if (objects.find(owner.superclass()) instanceof NativeClass superclass) {
            note(name, superclass);
        }
    }

    private void note(Type type) {
        if (type instanceof Type.Struct struct) {
            types.add(struct.name());
            types.add(declared.plain(struct.spelling()));
            if (visited.add(struct.spelling() + struct.size())) {
                struct.fields().forEach(field -> note(field.type()));
            }
        } else if (type instanceof Type.Callback callback) {
            types.add(callback.name());
            callback.signature().types().forEach(this::note);
        } else if (type instanceof Type.Array array) {
            note(array.element());
        }
    }

    /** Checks that each public type is bound, unless something in it or about it stands in the way. */
    void checkTypes(Item item, Verdict verdict) {
        boolean cpp = item.subject().isCpp();
        for (Name name : declared.names()) {
            // In C++, export opens a namespace for its functions, and names no type of the standard library.
            if (name.definesType()
                    && isPublic(name, item)
                    && !name.isOfTemplate()
                    && !(cpp && name.qualified().contains("::"))) {
                verdict.count("types expected", 1);
                String reason = isBound(name) ? null : reason(name, cpp);
                if (reason != null
                        && !(name.isTag() && !cpp ? RENAMED : OBSTACLE)
                                .matcher(reason)
                                .find()) {
                    verdict.fail("a type is left out", name.kind() + " " + name.qualified() + ": " + reason);
                }
            }
        }
    }

    void check(Item item, Verdict verdict) {
        Set<String> seen = new HashSet<>();
        for (Name name : declared.names()) {
            if (isPublic(name, item) && seen.add(name.kind() + " " + name.qualified())) {
                verdict.count("declared names looked for", 1);
                String reason = reason(name, item.subject().isCpp());
                if (!isBound(name) && (reason == null || reason.isBlank())) {
                    verdict.fail("a name vanishes", name.kind() + " " + name.qualified() + ", of " + name.file());
                }
            }
        }
    }

    private static boolean isPublic(Name name, Item item) {
        boolean own = name.file().startsWith(item.root().toString());
        String outermost = name.qualified().split("::", -1)[0];
        return !name.isHidden()
                && ((own && !name.isStatic())
                        || item.subject().export().stream().anyMatch(pattern -> Wildcards.match(pattern, outermost)));
    }

    boolean isBound(Name name) {
        List<String> words = name.flattened();
        String plain = declared.plain(name.qualified());
        List<String> parts = List.of(plain.split("::", -1));
        int count = name.isTag() || name.kind().equals("typedef") ? 1 : 2;
        if (parts.size() >= count
                && inClasses.contains(String.join("::", parts.subList(parts.size() - count, parts.size())))) {
            return true;
        }
        return switch (name.kind()) {
            case "method" -> false;
            case "function" -> words.stream().anyMatch(functions::contains);
            case "macro" -> values.contains(plain) || functions.contains(plain);
            case "variable", "enumerator" -> words.stream().anyMatch(values::contains);
            case "typedef" -> types.contains(plain) || types.contains(words.getLast());
            default -> types.contains(plain) || types.contains(name.kind() + " " + plain);
        };
    }

    /** Returns why a name is left out, or null. In C a tag has a namespace of its own, so its key must say so. */
    String reason(Name name, boolean cpp) {
        String plain = declared.plain(name.qualified());
        String kind = name.isTag() ? "tag" : name.kind().matches("function|method") ? "overload" : name.kind();
        return reasons.getOrDefault(kind + " " + plain, name.isTag() && !cpp ? null : reasons.get(plain));
    }
}
