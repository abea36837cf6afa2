package dev.nativeimport.measure;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.files.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A profile as a page, and as collapsed stacks. */
final class FlameGraph {
    private static final double NARROWEST = 0.0002;

    private final List<Map<String, Object>> boxes = new ArrayList<>();
    private final StringBuilder stacks = new StringBuilder();
    private final double whole;
    private int deepest;

    private FlameGraph(double whole) {
        this.whole = Math.max(whole, Double.MIN_NORMAL);
    }

    /** Writes the files, and returns the page. */
    static Path write(CallTree tree, Path folder) throws IOException {
        FlameGraph graph = new FlameGraph(tree.root.total());
        graph.add(tree.root, "", 0, 0);
        Folders.write(
                folder.resolve("profile.collapsed"), graph.stacks.toString().getBytes(UTF_8));
        Folders.write(folder.resolve("profile.txt"), tree.table().getBytes(UTF_8));
        return Pages.write(
                folder,
                "flamegraph.html",
                Map.of("boxes", graph.boxes, "rows", graph.deepest + 1, "table", tree.table()));
    }

    /** Adds a node that starts at a fraction of the width, and returns its own fraction. */
    private double add(CallTree.Node node, String path, int depth, double left) {
        double total = node.total();
        String function = node.frame.function();
        if (depth == 0 || total / whole >= NARROWEST) {
            deepest = Math.max(deepest, depth);
            String detail = depth == 0
                    ? CallTree.format("%.3f s", total)
                    : CallTree.format(
                            "%s, %d calls, %.3f s (%.1f%%), %.3f s of its own",
                            node.frame.place(), node.calls, total, 100 * total / whole, node.own);
            boxes.add(Map.of(
                    "name",
                    function,
                    "detail",
                    detail,
                    "depth",
                    depth,
                    "left",
                    CallTree.format("%.6f", left),
                    "width",
                    CallTree.format("%.6f", depth == 0 ? 1 : total / whole),
                    "hue",
                    8 + Math.floorMod(function.hashCode(), 45)));
        }
        if (depth > 0) {
            stacks.append(path).append(' ').append(Math.round(node.own * 1e9)).append('\n');
        }
        double next = left;
        for (CallTree.Node child : node.children.values()) {
            next += add(
                    child,
                    (depth == 0 ? "" : path + ";") + child.frame.function().replace(';', ','),
                    depth + 1,
                    next);
        }
        return total / whole;
    }
}
