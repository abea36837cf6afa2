package dev.nativeimport.toolchain.cython;

import dev.nativeimport.abi.model.Obstacles;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.toolchain.Elimination;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.cc.Compilation;
import dev.nativeimport.toolchain.ctext.Dialect;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The library of a Cython module: Cython's C, linked with the bridge.
 *
 * @param calls those that have a shim in it
 * @param refused the reason against each function that lacks one
 */
record Extension(Compilation compilation, List<Overload> calls, Map<String, String> refused) {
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
        List<Overload> guessed = Overload.all(translation, Widths.GUESSED);
        Extension first;
        try {
            first = link(compilation, bridge, guessed);
        } catch (BuildException e) {
            if (translation.all("question").isEmpty() || Thread.currentThread().isInterrupted()) {
                throw e;
            }
            // The questions may be at fault. Without their answers, those types cross as objects.
            Config unasked = job.config().with(Key.DEFINE_MACROS, List.of(Widths.UNASKED), "nativeimport");
            return link(
                    new Compilation(job.with(job.source(), unasked), dialect, names),
                    bridge,
                    Overload.all(translation, Widths.UNKNOWN));
        }
        List<Overload> real = Overload.all(translation, Widths.read(Library.read(compilation.library())));
        return real.equals(guessed) ? first : link(compilation, bridge, real);
    }

    private static Extension link(Compilation compilation, Bridge bridge, List<Overload> calls) throws IOException {
        Map<String, String> refused = new HashMap<>();
        List<Overload> possible = new ArrayList<>();
        for (Overload call : calls) {
            if (Obstacles.of(call.signature()) instanceof String obstacle) {
                refused.put(call.name(), obstacle);
            } else {
                possible.add(call);
            }
        }
        Elimination.Outcome<Overload> outcome =
                Elimination.sift(possible, tried -> compilation.build(bridge.text(tried)), (_, _) -> Map.of());
        outcome.refused()
                .forEach((call, reason) -> refused.put(call.name(), "the C that calls it does not build: " + reason));
        return new Extension(compilation, outcome.kept(), refused);
    }
}
