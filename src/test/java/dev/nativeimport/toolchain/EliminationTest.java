package dev.nativeimport.toolchain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nativeimport.error.BuildException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class EliminationTest {
    private static final List<Integer> PIECES = IntStream.range(0, 500).boxed().toList();

    private final List<List<Integer>> trials = new ArrayList<>();

    private Elimination.Outcome<Integer> sift(Predicate<List<Integer>> fails, Elimination.Blame<Integer> blame)
            throws IOException {
        return Elimination.sift(
                PIECES,
                pieces -> {
                    trials.add(pieces);
                    if (fails.test(pieces)) {
                        throw new BuildException("failed:", List.of(), "/some/where/glue.c:1:2: error: no good");
                    }
                },
                blame);
    }

    @Property(tries = 50, seed = "1")
    void aFewFaultsAreFoundWithNoHelpFromTheDiagnostics(@ForAll long seed) throws IOException {
        Set<Integer> bad = new Random(seed).ints(4, 0, PIECES.size()).boxed().collect(Collectors.toSet());
        var outcome = sift(pieces -> pieces.stream().anyMatch(bad::contains), (_, _) -> Map.of());
        assertThat(outcome.refused()).containsOnlyKeys(bad).containsValue("no good");
        assertThat(outcome.kept()).hasSize(PIECES.size() - bad.size()).isEqualTo(trials.getLast());
    }

    @Example
    void anErrorThatIsPlacedOnTheNextPieceDoesNotCostThatPiece() throws IOException {
        var outcome = sift(
                pieces -> pieces.contains(7),
                (pieces, _) -> pieces.indexOf(7) + 1 < pieces.size()
                        ? Map.of(7, "its own", pieces.get(pieces.indexOf(7) + 1), "a consequence")
                        : Map.of(7, "its own"));
        assertThat(outcome.refused()).isEqualTo(Map.of(7, "its own"));
    }

    @Example
    void ofTwoPiecesThatFailOnlyTogetherOneStays() throws IOException {
        var outcome = sift(pieces -> pieces.containsAll(List.of(3, 400)), (_, _) -> Map.of());
        assertThat(outcome.refused()).containsOnlyKeys(400);
    }

    @Example
    void theSearchEndsHoweverManyFail() throws IOException {
        var outcome = sift(pieces -> pieces.stream().anyMatch(piece -> piece % 2 == 1), (_, _) -> Map.of());
        assertThat(trials).hasSizeLessThanOrEqualTo(Elimination.MOST_TRIALS + 2);
        assertThat(outcome.kept()).isNotEmpty().allMatch(piece -> piece % 2 == 0);
        assertThat(outcome.kept().size() + outcome.refused().size()).isEqualTo(PIECES.size());
    }

    @Example
    void aSourceThatFailsAloneIsTheUsersError() {
        assertThatThrownBy(() -> sift(_ -> true, (_, _) -> Map.of())).isInstanceOf(BuildException.class);
        assertThat(trials).containsExactly(PIECES, List.of());
    }
}
