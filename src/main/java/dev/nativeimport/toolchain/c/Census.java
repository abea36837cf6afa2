package dev.nativeimport.toolchain.c;

import dev.nativeimport.files.Glob;
import dev.nativeimport.toolchain.cpp.ClassSearch;
import dev.nativeimport.toolchain.cpp.ClassTexts;
import dev.nativeimport.toolchain.ctext.Declaration;
import dev.nativeimport.toolchain.ctext.Dialect;
import dev.nativeimport.toolchain.ctext.Macros;
import dev.nativeimport.toolchain.ctext.Outline;
import dev.nativeimport.toolchain.ctext.Syntax;
import dev.nativeimport.toolchain.ctext.Tokens;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Goes through an outline for the names that are the module's own or exported: which to ask about, and which to list. */
final class Census {
    static final String IN_A_CLASS = "it is a member of a class that is not bound";

    private static final Pattern MAY_BE_NO_TEXT = Pattern.compile("\\\\[\\dx]");

    final Map<String, Piece> questions = new TreeMap<>();
    final List<Mention> mentions = new ArrayList<>();

    /** The files that declare what is exported. */
    final Set<String> headers = new TreeSet<>();

    final Macros macros;
    final ClassTexts classes;

    private final Exports exports;
    private final Predicate<String> isOwn;
    private final Predicate<String> isSource;
    private final Dialect dialect;

    /** The functions and globals at file scope that {@code export} could reach. */
    private final Map<String, Piece> addressable = new HashMap<>();

    private final Set<String> tags = new HashSet<>();

    /** The names of each function's parameters, with commas between them. */
    private final Map<String, String> functions = new HashMap<>();

    /** {@code isSource} tells the file that was compiled from the headers. What is static in it is not public. */
    Census(Outline outline, Dialect dialect, Exports exports, Predicate<String> isOwn, Predicate<String> isSource) {
        this.exports = exports;
        this.isOwn = isOwn;
        this.isSource = isSource;
        this.dialect = dialect;
        this.macros = new Macros(outline.directives);
        for (Declaration declaration : outline.declarations) {
            if (declaration.has("friend")) {
                friend(declaration);
            } else if (declaration.scope.visible()) {
                tag(declaration);
                firstMentions(declaration);
                declaration.syntax().declarators.stream()
                        .filter(declarator -> !declarator.qualified())
                        .forEach(declarator -> declarator(declaration, declarator));
            }
        }
        macros.defined.forEach(this::macro);
        classes = dialect == Dialect.CPP
                ? ClassSearch.of(outline, new ClassSearch.Wishes(isOwn, exports::covers, exports::lists))
                : ClassTexts.NONE;
        classes.questions().forEach(question -> questions.put(question.symbol(), Piece.of(0, question)));
    }

    private boolean counts(Declaration declaration, String name) {
        return isOwn.test(declaration.file) || exports.covers(declaration.scope.prefix(), name);
    }

    private boolean inClass(Declaration declaration) {
        return dialect == Dialect.CPP && declaration.scope.owner() != null;
    }

    /** A friend that is defined in its class belongs to the namespace around that. */
    private void friend(Declaration declaration) {
        Declaration.Scope outside = declaration.scope.outsideClasses();
        if (declaration.defined
                && outside.visible()
                && declaration.syntax().function() instanceof Syntax.Declarator function
                && counts(declaration, function.name())) {
            mentions.add(new Mention(
                    Mention.Kind.FUNCTION,
                    outside.prefix() + function.name(),
                    "it is a friend that is defined in its class, and has no symbol of its own"));
        }
    }

    private void tag(Declaration declaration) {
        Syntax.Tag tag = declaration.syntax().tag;
        if (tag == null) {
            return;
        }
        String prefix = declaration.scope.prefix();
        if ((declaration.complete || tag.last()) && !tag.name().isEmpty() && counts(declaration, tag.name())) {
            tags.add(tag.name());
            mentions.add(new Mention(Mention.Kind.ofTag(tag.keyword()), prefix + tag.name(), typeReason(declaration)));
            if (declaration.complete
                    && !tag.keyword().equals("enum")
                    && !tag.name().contains("::")) {
                askForType(declaration, tag.keyword() + " ::" + prefix + tag.name());
            }
        }
        for (String enumerator : declaration.enumerators) {
            String name = tag.scoped() ? tag.name() + "_" + enumerator : enumerator;
            if (!counts(declaration, name)) {
                continue;
            }
            String qualified = prefix + (tag.scoped() ? tag.name() + "::" : "") + enumerator;
            String outOfReach = outOfReach(declaration);
            mentions.add(
                    outOfReach != null
                            ? new Mention(Mention.Kind.ENUMERATOR, qualified, outOfReach)
                            : new Mention(
                                    Mention.Kind.CONSTANT,
                                    qualified,
                                    "the code does not use its enum, so the compiler does not describe it"));
            // C describes every enum, and C++ only those that are used.
            if (dialect == Dialect.CPP
                    && prefix.isEmpty()
                    && !inClass(declaration)
                    && !tag.scoped()
                    && exports.names(name)) {
                questions.put(name, new Piece(Piece.Kind.VALUE, 0, name, ""));
            }
        }
    }

    /** C describes every type, and C++ only those that are used. */
    private void askForType(Declaration declaration, String written) {
        if (dialect == Dialect.CPP && typeReason(declaration).isEmpty()) {
            Syntax syntax = declaration.syntax();
            boolean onlyName = syntax.tag != null && syntax.tag.name().isEmpty() && syntax.declarators.size() == 1;
            questions.put(written, new Piece(Piece.Kind.TYPE, 0, written, onlyName ? Piece.ONLY_NAME : ""));
        }
    }

    /** The first mention of a tag declares it outside any class; in a C++ namespace it may be one of an outer scope. */
    private void firstMentions(Declaration declaration) {
        Tokens tokens = declaration.tokens;
        boolean global = declaration.scope.outsideClasses().prefix().isEmpty() && !declaration.file.isEmpty();
        for (int i = 0; i < tokens.size(); i++) {
            int at = tokens.isTagKeyword(i) ? tokens.pastAttributes(i + 1) : -1;
            if (at > 0
                    && tokens.isName(at)
                    && tags.add(tokens.at(at))
                    && global
                    && !tokens.at(at + 1).equals("::")
                    && !declaration.has("template")
                    && counts(declaration, tokens.at(at))) {
                mentions.add(new Mention(Mention.Kind.ofTag(tokens.at(i)), tokens.at(at), ""));
            }
        }
    }

    /** Returns why the constants of an enum are not bound even if the code uses it, or null. */
    private @Nullable String outOfReach(Declaration enumeration) {
        String prefix = enumeration.scope.prefix();
        return inClass(enumeration) ? asMember(enumeration) : exports.opens(prefix) ? null : inNamespace(prefix);
    }

    private String typeReason(Declaration declaration) {
        return declaration.has("template") ? "it is a template" : inClass(declaration) ? asMember(declaration) : "";
    }

    /** Returns what to say of a member of a class if nothing else accounts for it. */
    private static String asMember(Declaration member) {
        return member.has("template")
                ? "it is a template"
                : member.isInTemplate()
                        ? "it is a member of a template, and is bound only in an instance that using has named"
                        : IN_A_CLASS;
    }

    static String inNamespace(String prefix) {
        return "it is in a namespace; add \"" + prefix.replaceFirst("::$", "") + "\" to export";
    }

    private void declarator(Declaration declaration, Syntax.Declarator declarator) {
        String name = declarator.name();
        String prefix = declaration.scope.prefix();
        Declaration owner = declaration.scope.owner();
        if (owner != null && (dialect == Dialect.C || owner.scope.prefix().equals(prefix))) {
            return;
        }
        boolean typedef = declaration.has("typedef");
        boolean inSource = isSource.test(declaration.file);
        if (owner == null && prefix.isEmpty() && !typedef && declarator.isFunction()) {
            String parameters = String.join(",", declaration.parameterNames(declarator));
            functions.merge(name, parameters, (first, _) -> first.matches(",*") ? parameters : first);
        }
        if (owner == null
                && prefix.isEmpty()
                && !typedef
                && !declaration.has("template")
                && !name.matches("operator\\W.*")) {
            // In the source itself, only what is declared and left to a library can need exporting.
            boolean elsewhere = declaration.has("extern")
                    || (declarator.isFunction() && !declaration.defined && !declaration.has("static"));
            if (elsewhere || !inSource) {
                Piece question = new Piece(
                        Piece.Kind.ADDRESS, 0, name, String.join(",", declaration.parameterNames(declarator)));
                addressable.putIfAbsent(name, question);
                if (exports.names(name)) {
                    questions.putIfAbsent(name, question);
                    headers.add(declaration.file);
                }
            }
        }
        boolean constant = !declarator.isFunction() && (declaration.has("const") || declaration.has("constexpr"));
        boolean secret =
                inSource && owner == null && declaration.has("static") && !constant && !exports.covers(prefix, name);
        // With no type before it, it is a constructor, or else a macro that has not been expanded.
        if (counts(declaration, name)
                && !secret
                && (declarator.typed() || owner != null || !declaration.file.isEmpty())) {
            Mention.Kind kind = typedef
                    ? Mention.Kind.TYPEDEF
                    : declarator.isFunction()
                            ? Mention.Kind.FUNCTION
                            : owner != null && !declaration.has("static") ? Mention.Kind.MEMBER : Mention.Kind.GLOBAL;
            Reason reason = typedef ? new Reason(typeReason(declaration)) : reason(declaration, declarator, constant);
            mentions.add(new Mention(
                    kind, prefix + name, reason.text + reason.exportAdvice, !reason.exportAdvice.isEmpty()));
            if (typedef && mayNameOwnClass(declaration, name)) {
                askForType(declaration, "::" + prefix + name);
            } else if (!typedef && constant && isNameless(declaration) && exports.opens(prefix) && declarator.typed()) {
                questions.putIfAbsent(
                        prefix + name,
                        new Piece(
                                Piece.Kind.CONSTANT,
                                0,
                                prefix + name,
                                isString(declaration.tokens) ? Piece.STRING : ""));
            }
        }
    }

    /** Returns whether a typedef may be of a function or a struct that is not asked for under another name. */
    private boolean mayNameOwnClass(Declaration typedef, String name) {
        Syntax.Tag tag = typedef.syntax().tag;
        return !typedef.tokens.at(typedef.tokens.size() - 1).equals("&")
                && !typedef.tokens.at(typedef.tokens.size() - 2).equals("&")
                && (tag != null
                        ? !tag.keyword().equals("enum") && !tags.contains(tag.name())
                        : typedef.tokens.containsAny(Set.of("(")) || exports.names(name));
    }

    /** Returns whether a constant outside any class has no symbol, and one place for all threads. */
    private boolean isNameless(Declaration constant) {
        return constant.scope.owner() == null
                && (constant.has("static") || (dialect == Dialect.CPP && !constant.has("extern")))
                && Stream.of("template", "thread_local", "_Thread_local", "__thread", Syntax.BINDING)
                        .noneMatch(constant::has);
    }

    private static boolean isString(Tokens tokens) {
        return tokens.at(tokens.size() - 1).endsWith("\"")
                && IntStream.range(0, tokens.size())
                        .noneMatch(i -> MAY_BE_NO_TEXT.matcher(tokens.at(i)).find());
    }

    boolean declaresFunction(String name) {
        return functions.containsKey(name);
    }

    private record Reason(String text, String exportAdvice) {
        Reason(String text) {
            this(text, "");
        }
    }

    private Reason reason(Declaration declaration, Syntax.Declarator declarator, boolean constant) {
        String prefix = declaration.scope.prefix();
        String ofAHeader = prefix.isEmpty() && !isSource.test(declaration.file) ? "; list it under export" : "";
        if (inClass(declaration)) {
            return new Reason(
                    declarator.isFunction() || declaration.has("static") || declaration.isInTemplate()
                            ? asMember(declaration)
                            : "it is a member of a type that is not bound");
        } else if (declaration.has("template") || declarator.name().matches("operator\\W.*")) {
            return new Reason(declaration.has("template") ? "it is a template" : "it is an operator");
        } else if (declaration.has(Syntax.BINDING)) {
            return new Reason("it is a structured binding, and has no symbol of its own");
        } else if (constant && (declaration.has("static") || (dialect == Dialect.CPP && !declaration.has("extern")))) {
            return new Reason(
                    !exports.opens(prefix)
                            ? inNamespace(prefix)
                            : isNameless(declaration) ? "it has no symbol of its own" : "it is thread-local");
        } else if (declaration.has("static")) {
            return new Reason("it is static", ofAHeader);
        } else if (declaration.syntax().specifiers.stream()
                .anyMatch(word -> word.matches(".*inline.*|consteval|constexpr"))) {
            return new Reason("it is inline, and has no symbol of its own", ofAHeader);
        } else if (!exports.opens(prefix)) {
            return new Reason(inNamespace(prefix));
        }
        return new Reason(
                "the module's library exports no ordinary definition of it",
                declaration.defined
                        ? ""
                        : prefix.isEmpty()
                                ? "; if another library has one, list it under export"
                                : "; if another library has one, write a function of your own that uses it");
    }

    private void macro(String name, Macros.Macro macro) {
        boolean exported = exports.names(name);
        boolean predefined = macro.file().equals(Outline.PREDEFINED);
        if ((predefined ? !exports.namesReserved(name) : macro.file().startsWith("<"))
                || !(exported || isOwn.test(macro.file()))
                || (exported && addressable.containsKey(name))) {
            return;
        }
        String reason = macros.whyNoValue(name);
        if (exported && !predefined) {
            headers.add(macro.file());
        }
        if (reason != null) {
            mentions.add(new Mention(Mention.Kind.MACRO, name, reason));
        } else {
            questions.put(name, new Piece(Piece.Kind.VALUE, 0, name, ""));
        }
    }

    /** Returns whether a question is worth a rehearsal. The others are refused too seldom. */
    boolean isDoubtful(Piece question) {
        return switch (question.kind()) {
            case CONSTANT, TYPE, MACRO, CPP -> false;
            default -> !(macros.defined.get(question.name()) instanceof Macros.Macro macro && macro.isLiteral());
        };
    }

    /** Notes that a macro expands to one name. It stands for a function of that name, and if exported for a global. */
    void rename(String macro, String target) {
        if (exports.names(macro) && addressable.get(target) instanceof Piece question) {
            questions.put(macro, new Piece(Piece.Kind.ADDRESS, 0, macro, question.text()));
        } else {
            alias(macro, target);
        }
    }

    /** Like {@link #rename}, and what it binds is a newcomer. */
    void alias(String macro, String target) {
        if (functions.containsKey(target) || (exports.names(macro) && addressable.containsKey(target))) {
            questions.put(macro, new Piece(Piece.Kind.ALIAS, 0, macro, functions.getOrDefault(target, "")));
        }
    }

    /**
     * Binds what frees the results of some functions, if a header declares it and them, so that its type can be
     * checked.
     */
    void askForFreeing(String makers, String free) {
        if (addressable.get(free) instanceof Piece address
                && !macros.defined.containsKey(free)
                && Stream.concat(functions.keySet().stream(), macros.defined.keySet().stream())
                        .anyMatch(name -> Glob.matchesName(makers, name))) {
            questions.putIfAbsent(free, new Piece(Piece.Kind.ALIAS, 0, free, address.text()));
        }
    }

    /** Returns whether a question is about a macro that may expand to one name. */
    boolean mayRename(Piece question) {
        return question.kind() == Piece.Kind.VALUE
                && macros.defined.get(question.name()) instanceof Macros.Macro macro
                && macro.mayBeAName();
    }
}
