package dev.nativeimport.toolchain;

import dev.nativeimport.error.BuildException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the pieces of our own glue that make a build fail, so that the rest can go on.
 *
 * <p>A piece is kept only by a trial that passes. Diagnostics may point at suspects, which saves many trials; a
 * suspect is refused if it is pointed at again when the suspects are handed over alone, in the opposite order. Where nothing is
 * pointed at, the pieces are halved.
 */
public final class Elimination<T> {
    /** After this many trials the pieces still in doubt are refused together. Two more trials may follow. */
    public static final int MOST_TRIALS = 100;

    private final Trial<T> trial;
    private final Blame<T> blame;
    private final List<T> kept = new ArrayList<>();
    private final Map<T, String> refused = new LinkedHashMap<>();
    private int trials;
    private boolean lastPassed;
    private boolean sourcePasses;
    private String lastReason = "";

    /** Builds the source with some pieces, and throws {@link BuildException} if that fails. */
    @FunctionalInterface
    public interface Trial<T> {
        void run(List<T> pieces) throws IOException;
    }

    /** Guesses which pieces some diagnostics are about, and gives the reason for each. It may find none. */
    @FunctionalInterface
    public interface Blame<T> {
        Map<T, String> suspects(List<T> pieces, String diagnostics);
    }

    /** The pieces that build together, and the tool's reason against each of the others. */
    public record Outcome<T>(List<T> kept, Map<T, String> refused) {}

    private Elimination(Trial<T> trial, Blame<T> blame) {
        this.trial = trial;
        this.blame = blame;
    }

    /**
     * Sorts the pieces. The last trial is always one that passed, with just those that are kept. If the source fails
     * with no piece at all, that failure is thrown.
     */
    public static <T> Outcome<T> sift(List<T> pieces, Trial<T> trial, Blame<T> blame) throws IOException {
        Elimination<T> search = new Elimination<>(trial, blame);
        search.admit(pieces, false);
        if (!search.lastPassed) {
            trial.run(List.copyOf(search.kept));
        }
        return new Outcome<>(List.copyOf(search.kept), search.refused);
    }

    private void admit(List<T> group, boolean suspected) throws IOException {
        if (trials >= MOST_TRIALS) {
            group.forEach(piece -> refused.put(
                    piece,
                    "it was among the names still in doubt after " + MOST_TRIALS + " trials, the last of which gave: "
                            + lastReason));
            return;
        }
        BuildException failure = group.isEmpty() ? null : attempt(group);
        if (failure == null) {
            return;
        }
        Map<T, String> suspects = blame.suspects(group, failure.diagnostics());
        List<T> blamed = group.stream().filter(suspects::containsKey).toList();
        if (blamed.isEmpty() && !sourcePasses) {
            trial.run(List.of());
            sourcePasses = true;
        }
        if (group.size() == 1) {
            refused.put(group.getFirst(), suspects.getOrDefault(group.getFirst(), lastReason));
        } else if (blamed.isEmpty()) {
            admit(group.subList(0, group.size() / 2), suspected);
            admit(group.subList(group.size() / 2, group.size()), suspected);
        } else {
            if (suspected) {
                blamed.forEach(piece -> refused.put(piece, suspects.getOrDefault(piece, lastReason)));
            } else {
                admit(blamed.reversed(), true);
            }
            admit(group.stream().filter(piece -> !suspects.containsKey(piece)).toList(), suspected);
        }
    }

    /** Tries a group together with all that is kept, and keeps it too if that passes. */
    private @Nullable BuildException attempt(List<T> group) throws IOException {
        trials++;
        lastPassed = false;
        try {
            trial.run(Stream.concat(kept.stream(), group.stream()).toList());
        } catch (BuildException e) {
            if (Thread.currentThread().isInterrupted()) {
                throw e;
            }
            lastReason = Diagnostics.gist(e.diagnostics().isBlank() ? e.summary() : e.diagnostics());
            return e;
        }
        kept.addAll(group);
        lastPassed = true;
        sourcePasses = true;
        return null;
    }
}
