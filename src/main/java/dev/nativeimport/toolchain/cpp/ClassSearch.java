package dev.nativeimport.toolchain.cpp;

import dev.nativeimport.toolchain.cpp.ClassTexts.Candidate;
import dev.nativeimport.toolchain.cpp.ClassTexts.Hint;
import dev.nativeimport.toolchain.ctext.Declaration;
import dev.nativeimport.toolchain.ctext.Outline;
import dev.nativeimport.toolchain.ctext.Syntax;
import dev.nativeimport.toolchain.ctext.Tokens;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Goes through an outline for its {@link ClassTexts}. */
public final class ClassSearch {
    private static final Pattern NEVER = Pattern.compile("(std|__\\w*)::.*");
    private static final Pattern DETAILS = Pattern.compile("(.*::)?(details?|internal|impl)::.*");

    private final Wishes wishes;
    private final Map<String, Candidate> found = new LinkedHashMap<>();
    private final List<Hint> hints = new ArrayList<>();
    private final Set<String> files = new HashSet<>();

    /** The classes that a public declaration has named, with their scopes. */
    private final Set<String> declared = new HashSet<>();

    /** The simple names of the templates that count, and of the names for instances of any. */
    private final Set<String> templates = new HashSet<>();

    private final Set<String> instances = new HashSet<>();

    /** The scopes of structs whose members show more than data. */
    private final Set<String> unplain = new HashSet<>();

    /**
     * Which classes are wanted.
     *
     * @param isOwn tells the module's own files
     * @param covers whether {@code export} has a scope and a name, by itself or through any scope around it
     * @param lists whether it has that very name, with its scopes
     */
    public record Wishes(Predicate<String> isOwn, BiPredicate<String, String> covers, Predicate<String> lists) {}

    private ClassSearch(Wishes wishes) {
        this.wishes = wishes;
    }

    public static ClassTexts of(Outline outline, Wishes wishes) {
        ClassSearch search = new ClassSearch(wishes);
        List<Declaration> declarations = outline.declarations.stream()
                .filter(each -> !isNeverBound(each.scope.prefix()))
                .toList();
        declarations.forEach(search::note);
        List<Declaration> visible =
                declarations.stream().filter(each -> each.scope.visible()).toList();
        visible.forEach(search::candidate);
        visible.stream()
                .filter(each -> search.files.contains(each.file) || wishes.isOwn.test(each.file))
                .forEach(search::hints);
        return new ClassTexts(List.copyOf(search.found.values()), search.withoutOverloadedAuto());
    }

    /** Returns whether a scope is the standard library's or the compiler's, whatever {@code export} says. */
    public static boolean isNeverBound(String scope) {
        return NEVER.matcher(scope).matches();
    }

    /** Returns whether the classes of a scope are by custom not for others. */
    public static boolean isForDetails(String scope) {
        return DETAILS.matcher(scope).matches();
    }

    private boolean counts(Declaration declaration, String qualified) {
        int end = qualified.lastIndexOf(':') + 1;
        String scope = qualified.substring(0, end);
        return isForDetails(scope)
                ? wishes.lists.test(qualified)
                : wishes.isOwn.test(declaration.file) || wishes.covers.test(scope, qualified.substring(end));
    }

    private void note(Declaration declaration) {
        if (declaration.scope.owner() != null
                && (declaration.has("static")
                        || declaration.tokens.containsAny(Set.of("::", "<", "&", "="))
                        || !declaration.enumerators.isEmpty()
                        || (declaration.syntax().tag == null && declaration.tokens.containsAny(Set.of("{}")))
                        || !declaration.scope.visible()
                        || declaration.syntax().declarators.stream().anyMatch(Syntax.Declarator::isFunction))) {
            unplain.add(declaration.scope.prefix());
        }
        if (declaration.syntax().tag instanceof Syntax.Tag tag
                && declaration.scope.visible()
                && !declaration.has("friend")
                && !tag.name().contains("::")) {
            String name = declaration.scope.prefix() + tag.name();
            declared.add(name);
            if (declaration.has("template") && declaration.complete && counts(declaration, name)) {
                templates.add(tag.name());
                files.add(declaration.file);
            }
        }
    }

    private void candidate(Declaration declaration) {
        if (declaration.isInTemplate()) {
            return;
        }
        String scope = declaration.scope.prefix();
        if (declaration.complete
                && declaration.syntax().tag instanceof Syntax.Tag tag
                && !tag.name().isEmpty()
                && !tag.keyword().equals("enum")
                && isReachable(scope + tag.name(), declaration)
                && counts(declaration, scope + tag.name())) {
            String name = scope + tag.name();
            boolean looksPlain = declaration.scope.owner() == null
                    && !unplain.contains(name + "::")
                    && !declaration.tokens.containsAny(Set.of(":", "::"));
            found.put(name, new Candidate(name, tag.keyword() + " ::" + name, looksPlain));
            files.add(declaration.file);
        } else if (declaration.has("typedef")
                && declaration.syntax().declarators.size() == 1) {
            alias(declaration, declaration.syntax().declarators.getFirst().name());
        }
    }

    /** A nested class may be defined outside the one that keeps it private, or lie in one that has no name. */
    private boolean isReachable(String name, Declaration declaration) {
        return declared.contains(name)
                && (!(declaration.scope.owner() instanceof Declaration owner)
                        || (owner.syntax().tag instanceof Syntax.Tag tag
                                && !tag.name().isEmpty()
                                && isReachable(owner.scope.prefix() + tag.name(), owner)));
    }

    /** An instance of another's template may have hundreds of members, so {@code export} must name it. */
    private void alias(Declaration declaration, String name) {
        Tokens tokens = declaration.tokens;
        int last = tokens.size() - (tokens.at(0).equals("using") ? 1 : 2);
        int open = IntStream.range(0, tokens.size())
                .filter(i -> tokens.at(i).equals("<"))
                .findFirst()
                .orElse(-1);
        boolean instance =
                open > 0 && tokens.at(last).equals(">") && !tokens.at(open - 3).equals("std");
        if (instance || instances.contains(tokens.at(last))) {
            instances.add(name);
            String qualified = declaration.scope.prefix() + name;
            if (wishes.lists.test(qualified)
                    || (instance
                            && wishes.isOwn.test(declaration.file)
                            && counts(declaration, qualified)
                            && templates.contains(tokens.at(open - 1)))) {
                found.put(qualified, new Candidate(qualified, "::" + qualified, false));
                files.add(declaration.file);
            }
        }
    }

    private void hints(Declaration declaration) {
        String scope = declaration.scope.prefix();
        Tokens tokens = declaration.tokens;
        boolean inClass = declaration.scope.owner() != null;
        if (declaration.has("template") || declaration.has("friend")) {
            return;
        }
        if (inClass
                && tokens.at(0).equals("using")
                && tokens.at(tokens.size() - 2).equals("::")
                && !declaration.has("typedef")) {
            hints.add(new Hint(scope, tokens.at(tokens.size() - 1), Hint.Kind.USING, List.of(), 0));
        }
        if (inClass && !declaration.enumerators.isEmpty() && declaration.syntax().tag instanceof Syntax.Tag tag) {
            String first = (tag.scoped() ? tag.name() + "::" : "") + declaration.enumerators.getFirst();
            hints.add(new Hint(scope, first, Hint.Kind.ENUM, List.of(), 0));
        }
        for (Syntax.Declarator each :
                declaration.has("typedef") ? List.<Syntax.Declarator>of() : declaration.syntax().declarators) {
            if (each.isFunction() && !each.qualified()) {
                function(declaration, each);
            } else if (inClass && declaration.has("static") && !declaration.has("thread_local")) {
                hints.add(new Hint(scope, each.name(), Hint.Kind.STATIC_DATA, List.of(), 0));
            }
        }
    }

    private void function(Declaration declaration, Syntax.Declarator function) {
        Tokens tokens = declaration.tokens;
        List<Boolean> defaults = declaration.defaults(function);
        List<String> given = declaration.parameterNames(function);
        int required = defaults.contains(true) ? defaults.indexOf(true) : defaults.size();
        if (declaration.scope.owner() == null && required == defaults.size()) {
            return;
        }
        boolean deduced =
                IntStream.range(0, function.start()).anyMatch(i -> tokens.at(i).equals("auto"))
                        && !tokens.containsAny(Set.of("->"));
        hints.add(new Hint(
                declaration.scope.prefix(),
                function.name(),
                tokens.at(tokens.size() - 1).equals("delete")
                        ? Hint.Kind.DELETED
                        : deduced ? Hint.Kind.DEDUCED : Hint.Kind.FUNCTION,
                IntStream.range(0, defaults.size())
                        .mapToObj(i -> given.size() == defaults.size() ? given.get(i) : "")
                        .toList(),
                required));
    }

    /** The address of an overloaded function has no one type to ask for. */
    private List<Hint> withoutOverloadedAuto() {
        Map<String, Integer> counts = new HashMap<>();
        hints.forEach(hint -> counts.merge(hint.scope() + hint.name(), 1, Integer::sum));
        return hints.stream()
                .filter(hint -> hint.kind() != Hint.Kind.DEDUCED
                        || (counts.getOrDefault(hint.scope() + hint.name(), 0) == 1
                                && !hint.name().matches("operator[^\\[(\\w].*")))
                .toList();
    }
}
