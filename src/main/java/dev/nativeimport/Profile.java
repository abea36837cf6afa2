package dev.nativeimport;

import dev.nativeimport.measure.CallTree;
import java.time.Duration;
import java.util.List;

/** Where the time of a module went, over all its threads and versions. {@link #toString} gives the table. */
public final class Profile {
    private final CallTree tree;

    /**
     * One function. Times are less the cost of measuring them.
     *
     * @param function its name, with its namespace or class in C++
     * @param file the path of the file that defines it
     * @param line the line of its definition
     * @param calls how often it was entered
     * @param own the time in the function itself
     * @param total that, and the time in what it calls
     */
    public record Row(String function, String file, int line, long calls, Duration own, Duration total) {}

    Profile(CallTree tree) {
        this.tree = tree;
    }

    /** Returns the functions that ran, the one with the most own time first. */
    public List<Row> rows() {
        return tree.rows().stream()
                .map(row -> new Row(
                        row.frame().function(),
                        row.frame().file(),
                        row.frame().line(),
                        row.calls(),
                        duration(row.own()),
                        duration(row.total())))
                .toList();
    }

    private static Duration duration(double seconds) {
        return Duration.ofNanos(Math.round(seconds * 1e9));
    }

    @Override
    public String toString() {
        return tree.table();
    }
}
