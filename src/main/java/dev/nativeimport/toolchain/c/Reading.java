package dev.nativeimport.toolchain.c;

import dev.nativeimport.abi.Api;
import dev.nativeimport.abi.Member;
import dev.nativeimport.abi.Obstacles;
import dev.nativeimport.abi.Signature;
import dev.nativeimport.abi.Type;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.debuginfo.Symbol;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Glob;
import dev.nativeimport.settings.Key;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.Surface;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The members of a linked C or C++ library, and the shims that they need. */
final class Reading {
    private static final Pattern NOT_THE_USERS = Pattern.compile(
            "_init|_fini|__gcov.*|__cyg_profile.*|__llvm.*|lprof.*|llvm_.*|_Z[TG].*|_ZZ.*|\\..*|.*\\.(?!ifunc$).*");

    final Api api;

    /** The shims, by the number of the unit that must hold them. */
    final Map<Integer, String> shims = new TreeMap<>();

    private final Job job;
    private final Library library;
    private final List<Unit> units;
    private final Surface surface = new Surface();
    private final Set<String> shimNames = new HashSet<>();

    /** The last of the {@code units} has no source: it is for shims that need none, and is C++ if any unit is. */
    Reading(Job job, Flags flags, List<Unit> units, Survey survey, Set<String> missing) throws IOException {
        this.job = job;
        this.units = units;
        this.library = Library.read(job.library());
        List<String> patterns = job.config().list(Key.EXPORT);
        Predicate<String> inScope = scope -> scope.isEmpty()
                || Glob.matchesAny(patterns, scope.substring(0, scope.length() - 2))
                || Glob.matchesAny(patterns, scope);
        List<String> undescribed = new ArrayList<>();
        for (Symbol symbol : library.dynamicSymbols()) {
            boolean mangled = symbol.name().startsWith("_Z");
            // Templates and inline functions are weak.
            if (symbol.kind() != Symbol.Kind.UNDEFINED
                    && symbol.kind() != Symbol.Kind.OTHER
                    && !(mangled && symbol.weak())
                    && !symbol.name().startsWith(Surface.OURS)
                    && !NOT_THE_USERS.matcher(symbol.name()).matches()) {
                Predicate<String> wanted = mangled ? inScope : _ -> true;
                Library.Declaration declaration = library.declaration(symbol, wanted);
                if (declaration != null) {
                    own(symbol, declaration, wanted.test(declaration.scope()));
                } else if (!mangled) {
                    undescribed.add(symbol.name());
                }
            }
        }
        Predicate<String> exported = job.exports();

        for (Member member : survey.api().members()) {
            if (missing.contains(member.name())) {
                surface.leaveOut(
                        member.name(),
                        "its header declares it, and no linked library defines it; see the setting libraries");
            } else if (member instanceof Member.Function function && !surface.has(member.name())) {
                function(function, units.getFirst(), false, survey::pointee);
            } else if (!surface.has(member.name())) {
                surface.add(member, survey::pointee);
            }
        }
        Map<String, Boolean> own = new HashMap<>();
        Predicate<String> isOwn = file -> own.computeIfAbsent(file, flags::isOwn);
        library.enumerators(isOwn, inScope).forEach(this::constant);
        if (!patterns.isEmpty() || !job.declared().isEmpty()) {
            library.enumerators(isOwn.negate(), String::isEmpty).stream()
                    .filter(constant -> exported.test(constant.name()))
                    .forEach(this::constant);
        }
        library.functionTypedefs(isOwn.or(
                        file -> file.startsWith("/") && survey.headers().contains(Folders.tidy(Path.of(file)))))
                .forEach(surface::addTypedef);
        survey.api().leftOut().entrySet().stream()
                .filter(entry -> !surface.has(entry.getKey()))
                .forEach(entry -> surface.leaveOut(entry.getKey(), entry.getValue()));
        undescribed.stream()
                .filter(name -> !surface.has(name))
                .forEach(name -> surface.leaveOut(
                        name, "it has no debug info; include a header that declares it, and list it under export"));
        api = surface.finish(library);
    }

    private void constant(Member.Constant constant) {
        if (!surface.has(constant.name())) {
            surface.add(constant, library::resolve);
        }
    }

    private void own(Symbol symbol, Library.Declaration declaration, boolean wanted) {
        String qualified = declaration.scope() + declaration.name();
        if (declaration.inClass()) {
            surface.leaveOut(qualified, "it is a member of a class, and classes cannot cross");
        } else if (!wanted) {
            surface.leaveOut(
                    qualified,
                    "it is in a namespace; add \"" + declaration.scope().replaceFirst("::$", "") + "\" to export");
        } else if (!declaration.name().matches("[\\w$\\P{ASCII}]+")) {
            surface.leaveOut(qualified, "it is an operator or a template");
        } else if (symbol.isCode() && declaration.type() instanceof Type.Callback(String _, Signature signature)) {
            String name = symbol.name().startsWith("_Z")
                    ? declaration.name()
                    : symbol.name().replace(".ifunc", "");
            Member.Function function = new Member.Function(
                    name, signature, new Member.Symbol(symbol.name(), false), "", null, library.isBrief(symbol));
            function(function, unitOf(declaration.unit()), !declaration.inC(), library::resolve);
        } else {
            surface.add(library, symbol, declaration);
        }
    }

    private void function(
            Member.Function function,
            @Nullable Unit home,
            boolean cpp,
            Function<Type.Opaque, @Nullable Type> pointees) {
        Signature signature = function.signature();
        boolean beyondFfm = signature.types().stream().anyMatch(Shim::beyondFfm);
        boolean mayThrow = units.getLast().dialect() == Dialect.CPP && (cpp || !signature.variadic());
        Unit unit = Shim.needsSource(signature) ? home : units.getLast();
        if (Obstacles.of(signature) != null || !(beyondFfm || mayThrow)) {
            surface.add(function, pointees);
        } else if (signature.variadic() || unit == null) {
            surface.leaveOut(
                    function.name(),
                    "it needs a shim, which " + (unit == null ? "takes its source" : "cannot pass variable arguments"));
        } else {
            Shim shim = new Shim(signature, unit);
            if (Obstacles.of(shim.signature) == null && shimNames.add(shim.name)) {
                shims.merge(unit.number(), shim.text, String::concat);
            }
            // Code that calls nothing throws nothing. Its shim stays, so that an edit to its body needs no other glue.
            surface.add(
                    function.brief() && !beyondFfm ? function : function.through(shim.name, shim.signature), pointees);
            surface.reach(
                    signature.types().stream()
                            .filter(type -> type instanceof Type.Reference)
                            .map(type -> ((Type.Reference) type).target())
                            .toList(),
                    pointees);
        }
    }

    /** Finds a unit by its name in the debug info, of which a bundle's build keeps only the end. */
    private @Nullable Unit unitOf(String compiled) {
        String end = compiled.replaceFirst("^(\\./|generated/)+", "");
        return units.stream()
                .filter(unit -> compiled.endsWith("/" + unit.glueName())
                        || String.valueOf(unit.source()).equals(compiled))
                .findFirst()
                .or(() -> units.stream()
                        .filter(unit -> String.valueOf(unit.source()).endsWith("/" + end))
                        .findFirst())
                .orElse(job.helpers().isEmpty() && end.endsWith(job.module().fileName()) ? units.getFirst() : null);
    }
}
