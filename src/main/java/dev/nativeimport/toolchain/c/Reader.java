package dev.nativeimport.toolchain.c;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Glob;
import dev.nativeimport.objectfile.Symbol;
import dev.nativeimport.settings.Key;
import dev.nativeimport.toolchain.Surface;
import dev.nativeimport.toolchain.cc.Compilation;
import dev.nativeimport.toolchain.cc.SourceUnit;
import dev.nativeimport.toolchain.cpp.ClassSearch;
import dev.nativeimport.toolchain.cpp.CppObjects;
import dev.nativeimport.toolchain.ctext.Dialect;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Makes the {@link Reading} of a linked C or C++ library, from its symbols and its debug info. */
final class Reader {
    /** What a compiler or its runtime adds to a library. */
    private static final Pattern NOT_THE_USERS = Pattern.compile(
            "_init|_fini|__gcov.*|mangle_path|__cyg_profile.*|__llvm.*|lprof.*|llvm_.*|__odr_asan.*|_Z.*|.*\\..*");

    private static final Pattern LINKERS_MARK = Pattern.compile("_.*|e(nd|text|data)");
    private static final String RESOLVER = ".ifunc";

    private final Compilation compilation;
    private final GluedUnits compiled;
    private final Glue glue;
    private final Library library;
    private final Exports exports;
    private final Surface surface;
    private final Callables callables;
    private final Set<String> judged = new HashSet<>();
    private final Answers answers;
    private final Origins origins;
    private final Map<String, Symbol> symbols = new TreeMap<>();
    private final Map<String, Boolean> ownFiles = new HashMap<>();

    private final List<Symbol> undescribed = new ArrayList<>();

    private final List<Library.Declaration> inClasses = new ArrayList<>();
    private final Requests requests;
    private final CppObjects objects;

    private Reader(
            Compilation compilation, Survey survey, GluedUnits compiled, Library library, BlindSpots blindSpots) {
        this.compilation = compilation;
        this.compiled = compiled;
        this.glue = compiled.glue();
        this.library = library;
        this.surface = new Surface(compilation.job.config().flag(Key.TYPED));
        this.exports = new Exports(compilation.job);
        this.callables = new Callables(compilation, compiled, library, surface, blindSpots);
        this.origins = new Origins(compilation.units, compiled.objects());
        library.file().offered().forEach(symbol -> symbols.putIfAbsent(symbol.name(), symbol));
        this.requests = new Requests(glue, symbols);
        List<String> deleted = compilation.job.config().table(Key.OWNED).entrySet().stream()
                .filter(entry -> entry.getValue().equals("delete"))
                .map(Map.Entry::getKey)
                .toList();
        this.objects = new CppObjects(
                library,
                survey.classes(),
                requests,
                surface,
                new CppObjects.Options(
                        compilation.job.config().flag(Key.TYPED), this::isOwn, name -> Glob.matchesAny(deleted, name)));
        this.answers = new Answers(compilation.units, glue, library, symbols, surface, callables, objects);
    }

    static Reading read(
            Compilation compilation, Survey survey, GluedUnits compiled, Library library, BlindSpots blindSpots)
            throws IOException {
        return new Reader(compilation, survey, compiled, library, blindSpots).read(survey);
    }

    private Reading read(Survey survey) throws IOException {
        oldVersions();
        symbols.values().forEach(this::symbol);
        if (!undescribed.isEmpty() && !library.hasDebugInfo()) {
            throw new BuildException(
                    "the library of " + compilation.job.module().name()
                            + " has no debug info, from which its signatures are read."
                            + " Take out whatever strips it: a wrapper of the compiler, a specs file or a linker script.");
        }
        for (Piece question : survey.questions()) {
            if (!question.kind().isForNewcomer()) {
                answer(question, new Member.Symbol(question.symbol(), true));
            }
        }
        for (Symbol symbol : undescribed) {
            alias(symbol);
        }
        hidden();
        enumerators(false);
        Set<Path> headers = survey.headers().stream()
                .map(name -> Folders.resolve(compilation.job.module().folder(), name))
                .collect(Collectors.toSet());
        library.functionTypedefs(file ->
                        isOwn(file) || (Folders.isAbsolute(file) && headers.contains(Folders.tidy(Path.of(file)))))
                .forEach(surface::addTypedef);
        newcomers(survey);
        List<Piece> wanted = new ArrayList<>(answers.asked);
        wanted.addAll(callables.shims);
        wanted.addAll(requests.pieces);
        return new Reading(
                compiled,
                library,
                surface.finish(library),
                glue.with(wanted),
                judged,
                answers.types,
                objects.accounted(),
                objects.provenances(),
                requests.missed);
    }

    private void enumerators(boolean setAside) {
        library.enumerators(this::isOwn, exports::opens, setAside).forEach(answers::constant);
        if (exports.any()) {
            library.enumerators(file -> !isOwn(file), String::isEmpty, setAside).stream()
                    .filter(constant -> exports.names(constant.name()))
                    .forEach(answers::constant);
        }
    }

    /** These come last, since a struct with no name takes one from the first that uses it. */
    private void newcomers(Survey survey) {
        surface.beginNewcomers();
        for (Piece question : survey.questions()) {
            if (question.kind() == Piece.Kind.CPP
                    || (question.kind() == Piece.Kind.CONSTANT && judged.contains(question.name()))) {
                // The classes read their own answers. An earlier declaration has given the constant a symbol after all.
                answers.asked.add(question);
            } else if (question.kind().isForNewcomer()) {
                answer(question, new Member.Symbol(question.symbol(), true));
            }
        }
        enumerators(true);
        for (boolean setAside : exports.any() ? List.of(false, true) : List.<Boolean>of()) {
            library.enumerators(file -> !isOwn(file), this::isOpenLibrary, setAside)
                    .forEach(answers::constant);
        }
        library.namedTypes(this::isOwn, exports::covers).forEach(answers::declare);
        objects.finish(requests::areMet);
        inClasses.stream()
                .filter(member -> !objects.accounted().contains(member.scope().replaceFirst("::$", "")))
                .forEach(member -> surface.leaveOut(member.scope() + member.name(), Census.IN_A_CLASS));
    }

    private boolean isOpenLibrary(String namespace) {
        return !namespace.isEmpty() && exports.opens(namespace) && !ClassSearch.isNeverBound(namespace);
    }

    private void answer(Piece question, Member.Symbol place) {
        if (!surface.has(question.name())) {
            judged.add(question.name());
        }
        answers.answer(question, place);
    }

    private boolean isOwn(String file) {
        return ownFiles.computeIfAbsent(file, compilation.flags()::isOwn);
    }

    /** Where a name has several versions, the function of that name in the source need not be the one that Java gets. */
    private void oldVersions() {
        for (Symbol old : library.file().superseded()) {
            Symbol current = symbols.get(old.name());
            if (current == null
                    || (isDescribed(current)
                            && library.othersAt(current).stream()
                                    .anyMatch(other -> !other.name().contains(".") && isDescribed(other)))) {
                symbols.remove(old.name());
                judged.add(old.name());
                surface.leaveOut(
                        old.name(), "its symbol has versions, and the current one is missing or is another function");
            }
        }
    }

    private boolean isDescribed(Symbol symbol) {
        return library.declaration(symbol, _ -> false) != null;
    }

    private void symbol(Symbol symbol) {
        boolean mangled = symbol.name().startsWith("_Z");
        String name = symbol.name().endsWith(RESOLVER)
                ? symbol.name().substring(0, symbol.name().length() - RESOLVER.length())
                : symbol.name();
        // Templates and inline functions are weak; the others are tables, guards, statics and structured bindings.
        if ((mangled && (symbol.weak() || name.matches("_Z[TGZD].*")))
                || name.startsWith(Surface.OURS)
                || name.matches("__(a|ub)san_.*|__odr_asan.*")
                || name.contains(".")) {
            return;
        }
        Predicate<String> inScope = mangled ? exports::opens : _ -> true;
        Library.Declaration declaration = library.declaration(symbol, inScope);
        if (declaration == null || symbol.kind() == Symbol.Kind.OTHER) {
            if (!(symbol.kind() == Symbol.Kind.OTHER
                            && LINKERS_MARK.matcher(name).matches())
                    && !NOT_THE_USERS.matcher(name).matches()) {
                undescribed.add(symbol);
            }
            return;
        }
        String qualified = declaration.scope() + declaration.name();
        if (declaration.inClass()) {
            inClasses.add(declaration);
            return;
        }
        judged.add(qualified);
        if (!inScope.test(declaration.scope())) {
            surface.leaveOut(qualified, Census.inNamespace(declaration.scope()));
        } else if (!declaration.name().matches("[\\w$\\P{ASCII}]+")) {
            surface.leaveOut(qualified, "it is an operator or a template");
        } else if (symbol.isCode() && declaration.type() instanceof Type.Callback(String _, Signature signature)) {
            function(symbol, mangled ? declaration.name() : name, declaration, signature);
        } else if (callables.allows(declaration.name(), declaration.type())) {
            surface.add(library, symbol, declaration);
        }
        if (!mangled && surface.has(name) && !name.equals(declaration.name())) {
            surface.leaveOut(qualified, "it is bound under its name for the assembler, " + name);
        }
    }

    private void function(Symbol symbol, String name, Library.Declaration declaration, Signature signature) {
        SourceUnit unit = origins.named(declaration.unit());
        if (unit == null
                || unit.dialect() != Dialect.CPP
                || !name.equals(declaration.name())
                || !objects.takes(unit.number(), declaration.scope(), name, symbol, signature)) {
            callables.function(
                    new Member.Function(
                            name,
                            signature,
                            new Member.Symbol(symbol.name(), false),
                            "",
                            null,
                            library.isBrief(symbol)),
                    new Callables.Home(unit, declaration.name(), !declaration.inC()));
        }
    }

    /** An alias has no debug info of its own, so the unit that defines it is asked for its type. */
    private void alias(Symbol symbol) throws IOException {
        String name = symbol.name();
        if (surface.has(name) || judged.contains(name)) {
            return;
        }
        SourceUnit unit = symbol.kind() == Symbol.Kind.RESOLVED
                        || !library.othersAt(symbol).isEmpty()
                ? origins.definer(name)
                : null;
        Piece question =
                unit == null ? null : new Piece(Piece.Kind.ADDRESS, unit.number(), name, parameterNamesAt(symbol));
        if (question != null && !glue.refused().containsKey(question.symbol())) {
            answer(question, new Member.Symbol(name, false));
        } else {
            judged.add(name);
            surface.leaveOut(name, "it has no debug info; include a header that declares it, and list it under export");
        }
    }

    /** The function at an alias's address lends it the names of its parameters, though never their types. */
    private String parameterNamesAt(Symbol alias) {
        for (Symbol other : library.othersAt(alias)) {
            if (library.declaration(other, _ -> true) instanceof Library.Declaration found
                    && found.type() instanceof Type.Callback function) {
                return function.signature().parameters().stream()
                        .map(Signature.Parameter::name)
                        .collect(joining(","));
            }
        }
        return "";
    }

    /** Lists what the module defines for its other units, and keeps from the rest of the process. */
    private void hidden() {
        for (Symbol symbol : library.symbols()) {
            if ((symbol.isCode() || symbol.kind() == Symbol.Kind.DATA)
                    && !symbols.containsKey(symbol.name())
                    && !symbol.name().matches("_Z.*|.*\\..*")
                    && !surface.has(symbol.name())
                    && library.declaration(symbol, _ -> false) instanceof Library.Declaration declaration
                    && isOwn(declaration.file())
                    && judged.add(symbol.name())) {
                surface.leaveOut(symbol.name(), "it is hidden, by an attribute, a pragma or a version script");
            }
        }
    }
}
