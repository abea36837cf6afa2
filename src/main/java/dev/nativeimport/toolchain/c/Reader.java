package dev.nativeimport.toolchain.c;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.nativeimport.abi.Member;
import dev.nativeimport.abi.Obstacles;
import dev.nativeimport.abi.Signature;
import dev.nativeimport.abi.Type;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.objectfile.FormatException;
import dev.nativeimport.objectfile.ObjectFile;
import dev.nativeimport.objectfile.Symbol;
import dev.nativeimport.toolchain.Surface;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes the {@link Reading} of a linked C or C++ library, from its symbols and its debug info. */
final class Reader {
    /** What a compiler or its runtime adds to a library. */
    private static final Pattern NOT_THE_USERS = Pattern.compile(
            "_init|_fini|__gcov.*|mangle_path|__cyg_profile.*|__llvm.*|lprof.*|llvm_.*|__odr_asan.*|_Z.*|.*\\..*");

    private static final Pattern LINKERS_MARK = Pattern.compile("_.*|e(nd|text|data)");
    private static final String RESOLVER = ".ifunc";

    private final Assembly assembly;
    private final Compiled compiled;
    private final Glue glue;
    private final Library library;
    private final Exports exports;
    private final Surface surface = new Surface();
    private final Callables callables;
    private final Set<String> judged = new HashSet<>();
    private final List<Piece> wanted = new ArrayList<>();
    private final Map<String, Symbol> symbols = new TreeMap<>();
    private final Map<String, Boolean> ownFiles = new HashMap<>();
    private final Map<String, String> constants = new HashMap<>();
    private final List<Symbol> undescribed = new ArrayList<>();

    private Reader(Assembly assembly, Compiled compiled, Library library, BlindSpots blindSpots) {
        this.assembly = assembly;
        this.compiled = compiled;
        this.glue = compiled.glue();
        this.library = library;
        this.exports = new Exports(assembly.job);
        this.callables = new Callables(assembly, compiled, library, surface, blindSpots);
        library.file().offered().forEach(symbol -> symbols.putIfAbsent(symbol.name(), symbol));
    }

    static Reading read(Assembly assembly, Survey survey, Compiled compiled, Library library, BlindSpots blindSpots)
            throws IOException {
        return new Reader(assembly, compiled, library, blindSpots).read(survey);
    }

    private Reading read(Survey survey) throws IOException {
        oldVersions();
        symbols.values().forEach(this::symbol);
        if (!undescribed.isEmpty() && !library.hasDebugInfo()) {
            throw new BuildException("the library of " + assembly.job.module().name()
                    + " has no debug info, from which its signatures are read."
                    + " Take out whatever strips it: a wrapper of the compiler, a specs file or a linker script.");
        }
        for (Piece question : survey.questions()) {
            answer(question, new Member.Symbol(question.symbol(), true));
        }
        for (Symbol symbol : undescribed) {
            alias(symbol);
        }
        hidden();
        library.enumerators(this::isOwn, exports::opens).forEach(this::constant);
        if (exports.any()) {
            library.enumerators(file -> !isOwn(file), String::isEmpty).stream()
                    .filter(constant -> exports.names(constant.name()))
                    .forEach(this::constant);
        }
        Set<Path> headers = survey.headers().stream()
                .map(name -> Folders.resolve(assembly.job.module().folder(), name))
                .collect(Collectors.toSet());
        library.functionTypedefs(file ->
                        isOwn(file) || (Folders.isAbsolute(file) && headers.contains(Folders.tidy(Path.of(file)))))
                .forEach(surface::addTypedef);
        wanted.addAll(callables.shims);
        return new Reading(compiled, library, surface.finish(library), glue.with(wanted), judged);
    }

    private boolean isOwn(String file) {
        return ownFiles.computeIfAbsent(file, assembly.flags()::isOwn);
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
        judged.add(qualified);
        if (declaration.inClass()) {
            surface.leaveOut(qualified, Census.IN_A_CLASS);
        } else if (!inScope.test(declaration.scope())) {
            surface.leaveOut(qualified, Census.inNamespace(declaration.scope()));
        } else if (!declaration.name().matches("[\\w$\\P{ASCII}]+")) {
            surface.leaveOut(qualified, "it is an operator or a template");
        } else if (symbol.isCode() && declaration.type() instanceof Type.Callback(String _, Signature signature)) {
            callables.function(
                    new Member.Function(
                            mangled ? declaration.name() : name,
                            signature,
                            new Member.Symbol(symbol.name(), false),
                            "",
                            null,
                            library.isBrief(symbol)),
                    new Callables.Home(unitOf(declaration.unit()), declaration.name(), !declaration.inC()));
        } else if (callables.allows(declaration.name(), declaration.type())) {
            surface.add(library, symbol, declaration);
        }
        if (!mangled && surface.has(name) && !name.equals(declaration.name())) {
            surface.leaveOut(qualified, "it is bound under its name for the assembler, " + name);
        }
    }

    /** Binds a name from what the library holds in answer to a question. A function or a global is at {@code place}. */
    private void answer(Piece question, Member.Symbol place) {
        String name = question.name();
        wanted.add(question);
        if (surface.has(name)) {
            return;
        }
        judged.add(name);
        Symbol symbol = symbols.get(question.symbol());
        Library.Declaration answer = symbol == null ? null : library.declaration(symbol, _ -> true);
        if (symbol == null || answer == null) {
            surface.leaveOut(
                    name,
                    glue.refused()
                            .getOrDefault(
                                    question.symbol(),
                                    "the library does not show our glue for it, which a linker script may have hidden"));
            return;
        }
        Type type = answer.type();
        if (question.kind() == Piece.Kind.VALUE) {
            value(name, type, symbol);
        } else if (type instanceof Type.Callback(String _, Signature signature)) {
            Unit unit = assembly.units.get(question.unit());
            boolean brief = !place.indirect() && library.isBrief(requireNonNull(symbols.get(name)));
            callables.function(
                    new Member.Function(name, named(signature, question.text()), place, "", null, brief),
                    new Callables.Home(unit, question.symbol(), false));
        } else {
            Type held = library.pointeeOf(symbol, name + "_type");
            if (callables.allows(name, held)) {
                surface.add(
                        new Member.Variable(
                                name, held, place, !(type instanceof Type.Pointer pointer) || pointer.readOnly()),
                        library::resolve);
            }
        }
    }

    private void value(String name, Type type, Symbol symbol) {
        if (!callables.allows(name, type)) {
            return;
        }
        if (Obstacles.inMemory(type) instanceof String reason) {
            surface.leaveOut(name, reason);
        } else if (library.content(symbol, type.size()) instanceof byte[] bytes) {
            boolean string = type instanceof Type.Array array
                    && array.element().size() == 1
                    && array.element() instanceof Type.Scalar
                    && isText(bytes);
            String value = new String(bytes, 0, bytes.length - (string ? 1 : 0), ISO_8859_1);
            constant(new Member.Constant(name, string ? new Type.Text("const char *") : type, value));
        } else {
            // An address is known only once the library is loaded.
            surface.add(
                    new Member.Variable(name, type, new Member.Symbol(symbol.name(), false), true), library::resolve);
        }
    }

    /** Returns whether some bytes end as a C string does, and a Java string can keep all the others. */
    private static boolean isText(byte[] bytes) {
        return bytes.length > 0
                && bytes[bytes.length - 1] == 0
                && Arrays.equals(bytes, new String(bytes, UTF_8).getBytes(UTF_8));
    }

    private static Signature named(Signature signature, String parameterNames) {
        List<String> names = List.of(parameterNames.split(",", -1));
        List<Signature.Parameter> parameters = IntStream.range(
                        0, signature.parameters().size())
                .mapToObj(i -> new Signature.Parameter(
                        i < names.size() ? names.get(i) : "",
                        signature.parameters().get(i).type()))
                .toList();
        return new Signature(signature.result(), parameters, signature.variadic());
    }

    private void constant(Member.Constant constant) {
        String first = constants.putIfAbsent(constant.name(), constant.bytes());
        if (!surface.has(constant.name())) {
            surface.add(constant, library::resolve);
        } else if (!constant.bytes().equals(first)
                && constant.type() instanceof Type.Scalar scalar
                && scalar.kind() == Type.Scalar.Kind.ENUM) {
            surface.leaveOut(constant.declaration(), "another member has its name");
        }
    }

    /** An alias has no debug info of its own, so the unit that defines it is asked for its type. */
    private void alias(Symbol symbol) throws IOException {
        String name = symbol.name();
        if (surface.has(name) || judged.contains(name)) {
            return;
        }
        Unit unit = symbol.kind() == Symbol.Kind.RESOLVED
                        || !library.othersAt(symbol).isEmpty()
                ? definer(name)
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

    private @Nullable Unit definer(String name) throws IOException {
        for (Map.Entry<Unit, Entry> object : compiled.objects().entrySet()) {
            Unit unit = object.getKey();
            if (unit.source() != null && !unit.isAssembly() && mayDefine(object.getValue(), name)) {
                return unit;
            }
        }
        return null;
    }

    /** An object for link-time optimisation has its names in a table of its own, so there any mention counts. */
    private static boolean mayDefine(Entry object, String name) throws IOException {
        try {
            List<String> defined = ObjectFile.read(object.file(Compile.OBJECT)).symbols().stream()
                    .filter(symbol -> symbol.kind() != Symbol.Kind.UNDEFINED)
                    .map(Symbol::name)
                    .toList();
            if (!defined.contains("__gnu_lto_slim")) {
                return defined.contains(name);
            }
        } catch (FormatException _) {
            // It is clang's bitcode.
        }
        return new String(object.bytes(Compile.OBJECT), ISO_8859_1).contains(name);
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

    /** Finds a unit by its name in the debug info, of which a bundle's build keeps only the end. */
    private @Nullable Unit unitOf(String name) {
        List<Unit> units = assembly.units;
        String end = name.replaceFirst("^(\\./|generated/)+", "");
        return units.stream()
                .filter(unit -> ("/" + name).endsWith("/" + unit.glueName())
                        || String.valueOf(unit.source()).equals(name))
                .findFirst()
                .or(() -> units.stream()
                        .filter(unit -> String.valueOf(unit.source()).endsWith("/" + end))
                        .findFirst())
                .or(() -> only(units.stream()
                        .filter(unit -> unit.source() != null
                                && unit.source().getFileName().toString().equals(new File(name).getName()))
                        .toList()))
                .orElse(end.contains("nativeimport-main") ? units.getFirst() : null);
    }

    private static Optional<Unit> only(List<Unit> units) {
        return units.size() == 1 ? Optional.of(units.getFirst()) : Optional.empty();
    }
}
