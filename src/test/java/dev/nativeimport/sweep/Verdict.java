package dev.nativeimport.sweep;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the judges found for one item: counts, and faults by their kind. */
final class Verdict implements Serializable {
    static final String IMPORTED = "modules imported";

    private static final long serialVersionUID = 1;

    final Map<String, Long> counts = new TreeMap<>();
    final Map<String, List<String>> faults = new TreeMap<>();

    void count(String what, long number) {
        counts.merge(what, number, Long::sum);
    }

    void skip(String why) {
        count("skipped: " + why, 1);
    }

    void fail(String kind, String detail) {
        faults.computeIfAbsent(kind, _ -> new ArrayList<>()).add(detail);
    }
}
