package dev.nativeimport.toolchain.cython;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.ObjectModel;
import dev.nativeimport.abi.model.Obstacles;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.stored.Shims;
import dev.nativeimport.toolchain.Elimination;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.Surface;
import dev.nativeimport.toolchain.cc.Compilation;
import dev.nativeimport.toolchain.ctext.Dialect;
import dev.nativeimport.toolchain.cython.Overload.Role;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The library of a Cython module: Cython's C, linked with the bridge.
 *
 * @param calls those that have a shim in it
 * @param refused the reason against each function that lacks one
 */
record Extension(Compilation compilation, List<Overload> calls, Map<String, String> refused, Widths widths) {
    /**
     * The types are known only once the C is compiled. So the first bridge is written from Cython's guesses, and only
     * if one is wrong is it written and linked again.
     *
     * @param names the user's name for each of Cython's functions
     */
    static Extension build(Job job, Translation translation, Bridge bridge, Map<String, String> names)
            throws IOException {
        Dialect dialect = Dialect.of(job.source());
        Compilation compilation = new Compilation(job, dialect, names);
        List<Overload> guessed = calls(job, translation, Widths.GUESSED);
        Extension first;
        try {
            first = link(compilation, bridge, guessed, Widths.GUESSED);
        } catch (BuildException e) {
            if (translation.all("question").isEmpty() || Thread.currentThread().isInterrupted()) {
                throw e;
            }
            // The questions may be at fault. Without their answers, those types cross as objects.
            Config unasked = job.config().with(Key.DEFINE_MACROS, List.of(Widths.UNASKED), "nativeimport");
            return link(
                    new Compilation(job.with(job.source(), unasked), dialect, names),
                    bridge,
                    calls(job, translation, Widths.UNKNOWN),
                    Widths.UNKNOWN);
        }
        Widths widths = Widths.read(Library.read(compilation.library()));
        List<Overload> real = calls(job, translation, widths);
        return real.equals(guessed)
                ? new Extension(compilation, first.calls, first.refused, widths)
                : link(compilation, bridge, real, widths);
    }

    private static List<Overload> calls(Job job, Translation translation, Widths widths) {
        return Overload.all(
                translation,
                new Codes(
                        widths,
                        Enumerations.names(translation, widths),
                        job.config().flag(Key.TYPED)));
    }

    private static Extension link(Compilation compilation, Bridge bridge, List<Overload> calls, Widths widths)
            throws IOException {
        Map<String, String> refused = new HashMap<>();
        List<Overload> possible = new ArrayList<>();
        for (Overload call : calls) {
            if (Obstacles.of(call.member().signature()) instanceof String obstacle) {
                refused.put(call.fullName(), obstacle);
            } else {
                possible.add(call);
            }
        }
        Elimination.Outcome<Overload> outcome =
                Elimination.sift(possible, tried -> compilation.build(bridge.text(tried)), (_, _) -> Map.of());
        outcome.refused()
                .forEach((call, reason) ->
                        refused.put(call.fullName(), "the C that calls it does not build: " + reason));
        return new Extension(compilation, outcome.kept(), refused, widths);
    }

    /** Returns all that Java can use. */
    Api api(Translation translation, boolean typed) throws IOException {
        Surface surface = new Surface(typed);
        List<Overload> free =
                calls.stream().filter(call -> call.owner().isEmpty()).toList();
        free.stream()
                .filter(call -> call.role() == Role.FUNCTION && !call.extra())
                .forEach(call -> surface.add(call.member(), _ -> null));
        surface.beginNewcomers();
        for (Overload call : free) {
            if (call.extra()) {
                surface.addOverload(call.member());
            } else if (call.role() != Role.FUNCTION) {
                surface.add(call.member(), _ -> null);
            }
            if (!call.withEnums().equals(call.member())) {
                surface.addOverload(call.withEnums());
            }
        }
        List<ObjectModel.Enumeration> enums = Enumerations.bind(translation, widths, surface);
        refused.forEach(surface::leaveOut);
        translation.all("left out").forEach(fields -> surface.leaveOut(fields.get(0), fields.get(1)));
        List<NativeClass> classes =
                translation.all("class").stream().map(this::nativeClass).toList();
        return surface.finish(Library.read(compilation.library())).withObjects(new ObjectModel(classes, enums, true));
    }

    /** The driver gives a class as its name, its docstring, whether it is iterable, and its bases. */
    private NativeClass nativeClass(List<String> fields) {
        String name = fields.getFirst();
        return new NativeClass(
                name,
                fields.subList(3, fields.size()),
                0,
                fields.get(2).isEmpty() ? Set.of() : Set.of(NativeClass.Trait.ITERABLE),
                Shims.RELEASE,
                members(name, role -> role == Role.NEW),
                members(name, Role::hasReceiver),
                members(name, role -> role != Role.NEW && !role.hasReceiver()));
    }

    private List<Member.Function> members(String owner, Predicate<Role> wanted) {
        return calls.stream()
                .filter(call -> call.owner().equals(owner) && wanted.test(call.role()))
                .flatMap(call -> Stream.of(call.member(), call.withEnums()).distinct())
                .toList();
    }
}
