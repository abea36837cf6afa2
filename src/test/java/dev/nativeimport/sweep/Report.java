package dev.nativeimport.sweep;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import dev.nativeimport.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Prints failures as they come and counts at the end. Only the folders of failed items are kept. */
final class Report {
    private static final int WIDTH = 220;

    private final long start = System.nanoTime();
    private final int planned;
    private final Map<String, Long> counts = new TreeMap<>();
    private final Map<String, Set<String>> distinct = new TreeMap<>();
    private int done;
    private int failed;
    private int skipped;

    Report(int planned) {
        this.planned = planned;
    }

    synchronized void add(Item item, Verdict verdict, double seconds) throws IOException {
        verdict.counts.forEach((what, number) -> counts.merge(what, number, Long::sum));
        String outcome = "passed";
        if (!verdict.faults.isEmpty()) {
            failed++;
            outcome = "failed";
            describe(item, verdict);
        } else {
            Folders.delete(item.folder());
            if (!verdict.counts.containsKey(Verdict.IMPORTED) && !verdict.counts.containsKey(Trial.REFUSED)) {
                skipped++;
                outcome = "skipped";
            }
        }
        if (verdict.counts.containsKey(Verdict.IMPORTED) && item.subject().origin() instanceof Subject.Header header) {
            String language = item.subject().isCpp() ? "C++" : "C";
            note(language + " libraries imported", header.library());
            note(language + " headers imported", header.include());
        }
        append("items.txt", "%-7s %6.1f s  %s\n".formatted(outcome, seconds, item.name()));
        if (++done % 50 == 0) {
            System.out.println(done + " of " + planned + " items");
        }
    }

    private void note(String what, String name) {
        distinct.computeIfAbsent(what, _ -> new HashSet<>()).add(name);
    }

    private void describe(Item item, Verdict verdict) throws IOException {
        StringBuilder brief = new StringBuilder("FAILED " + item.name() + "\n");
        StringBuilder full = new StringBuilder();
        for (Map.Entry<String, List<String>> fault : verdict.faults.entrySet()) {
            counts.merge("failed: " + fault.getKey(), 1L, Long::sum);
            List<String> details = fault.getValue();
            String first = details.getFirst().strip().replaceAll("\\s+", " ");
            brief.append("  %s (%d): %s\n"
                    .formatted(fault.getKey(), details.size(), first.substring(0, Math.min(WIDTH, first.length()))));
            details.forEach(detail -> full.append(fault.getKey() + ": " + detail + "\n"));
        }
        Files.createDirectories(item.folder());
        Files.writeString(item.folder().resolve("faults.txt"), full);
        brief.append("  in " + Resources.CHECKOUT.relativize(item.folder()) + "\n");
        System.out.print(brief);
        append("failures.txt", brief.toString());
    }

    private static void append(String file, String text) throws IOException {
        Files.writeString(Resources.OUTPUT.resolve(file), text, CREATE, APPEND);
    }

    /** Prints the counts, and returns whether nothing failed. */
    synchronized boolean finish() throws IOException {
        distinct.forEach((what, names) -> counts.put(what, (long) names.size()));
        StringBuilder text = new StringBuilder("\n");
        counts.forEach((what, number) -> text.append("%10d  %s\n".formatted(number, what)));
        text.append("%10d  seconds\n".formatted((System.nanoTime() - start) / 1_000_000_000));
        text.append("sweep: %d passed, %d failed, %d skipped\n".formatted(done - failed - skipped, failed, skipped));
        System.out.print(text);
        append("counts.txt", text.toString());
        return failed == 0;
    }
}
