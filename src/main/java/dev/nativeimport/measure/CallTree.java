package dev.nativeimport.measure;

import dev.nativeimport.settings.TomlText;
import java.io.File;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Calls and times by call path, summed over threads and versions. Times are seconds, less the profiler's own. */
public final class CallTree {
    final Node root = new Node();

    /** What the profiler adds to one call. */
    double overhead;

    /** A function. It stays the same one when an edit moves it to another line. */
    public record Frame(String module, String function, String file, int line) {
        String place() {
            return new File(file).getName() + ":" + line;
        }
    }

    /** {@code total} includes what the function calls, and counts a recursion once. */
    public record Row(Frame frame, long calls, double own, double total) {}

    static final class Node {
        final SortedMap<String, Node> children = new TreeMap<>();
        Frame frame = new Frame("", "all", "", 0);
        long calls;
        double own;

        Node child(Frame callee) {
            Node child = children.computeIfAbsent(key(callee), _ -> new Node());
            child.frame = callee;
            return child;
        }

        double total() {
            double total = own;
            for (Node child : children.values()) {
                total += child.total();
            }
            return total;
        }
    }

    private static String key(Frame frame) {
        return frame.function + " " + frame.module + " " + frame.file;
    }

    /** Returns one row for each function, the one with the most own time first. */
    public List<Row> rows() {
        Map<String, Row> rows = new HashMap<>();
        root.children.values().forEach(node -> collect(node, new HashSet<>(), rows));
        return rows.values().stream()
                .sorted(Comparator.comparingDouble(Row::own).reversed().thenComparing(row -> key(row.frame)))
                .toList();
    }

    private static double collect(Node node, Set<String> above, Map<String, Row> rows) {
        String key = key(node.frame);
        boolean outermost = above.add(key);
        double total = node.own;
        for (Node child : node.children.values()) {
            total += collect(child, above, rows);
        }
        if (outermost) {
            above.remove(key);
        }
        rows.merge(
                key,
                new Row(node.frame, node.calls, node.own, outermost ? total : 0),
                (a, b) -> new Row(b.frame, a.calls + b.calls, a.own + b.own, a.total + b.total));
        return total;
    }

    public String table() {
        List<Row> rows = rows();
        long calls = rows.stream().mapToLong(Row::calls).sum();
        StringBuilder table = new StringBuilder(format(
                "%d native calls in %.3f s, after subtracting %.0f ns of profiling from each%n%n",
                calls, root.total(), overhead * 1e9));
        table.append(format(
                "%12s %9s %9s %9s %9s  %s%n",
                "ncalls", "tottime", "percall", "cumtime", "percall", "file:line(function)"));
        for (Row row : rows) {
            long count = Math.max(1, row.calls);
            table.append(format(
                    "%12d %9.3f %9.3g %9.3f %9.3g  %s(%s)%n",
                    row.calls,
                    row.own,
                    row.own / count,
                    row.total,
                    row.total / count,
                    row.frame.place(),
                    row.frame.function));
        }
        // Measuring costs these more than they cost themselves, and enough to matter.
        List<String> tiny = rows.stream()
                .filter(row -> row.calls * overhead > Math.max(row.total, Math.max(0.001, root.total() / 10)))
                .map(row -> row.frame.function)
                .distinct()
                .toList();
        return table
                + (tiny.isEmpty()
                        ? ""
                        : "\nToo small to measure, and so distorting their callers' times. Leave them out with:\n  no_profile = "
                                + TomlText.of(tiny) + "\n");
    }

    @SuppressWarnings("AnnotateFormatMethod")
    static String format(String pattern, @Nullable Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
