package dev.nativeimport.sweep;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Chooses items, shares them among workers, and reports. */
final class Sweep {
    private final List<String> patterns = new ArrayList<>();
    private boolean list;
    private int jobs = Runtime.getRuntime().availableProcessors();
    private int sample = Integer.MAX_VALUE;
    private String seed = "1";

    private Sweep(Iterator<String> words) {
        while (words.hasNext()) {
            String word = words.next();
            switch (word) {
                case "--list" -> list = true;
                case "--jobs" -> jobs = Integer.parseInt(words.next());
                case "--sample" -> sample = Integer.parseInt(words.next());
                case "--seed" -> seed = words.next();
                default -> patterns.add(word);
            }
        }
    }

    static void main(String[] words) throws Exception {
        System.exit(new Sweep(List.of(words).iterator()).run());
    }

    private int run() throws IOException, InterruptedException, ExecutionException {
        // Sorting by a digest keeps most of a sample the same when the plan gains or loses items.
        List<Item> items = Plan.items().stream()
                .filter(item -> patterns.isEmpty()
                        || patterns.stream().anyMatch(p -> Wildcards.match("*" + p + "*", item.name())))
                .sorted(Comparator.comparing(item -> Packages.digest(seed + item.name())))
                .limit(sample)
                .toList();
        if (items.isEmpty()) {
            System.err.println("No item matches " + patterns + ". --list shows their names.");
            return 2;
        }
        if (list) {
            items.stream().map(Item::name).sorted().forEach(System.out::println);
            return 0;
        }
        Declarations.compileLister();
        Report report = new Report(items.size());
        Queue<Item> pending = new ConcurrentLinkedQueue<>(items);
        try (ExecutorService threads = Executors.newFixedThreadPool(jobs)) {
            List<Future<?>> running = new ArrayList<>();
            for (int i = 0; i < jobs; i++) {
                running.add(threads.submit(() -> drain(pending, report)));
            }
            for (Future<?> thread : running) {
                thread.get();
            }
        }
        return report.finish() ? 0 : 1;
    }

    private static Void drain(Queue<Item> pending, Report report) throws IOException {
        try (Worker worker = new Worker()) {
            for (Item item = pending.poll(); item != null; item = pending.poll()) {
                long start = System.nanoTime();
                Verdict verdict = worker.judge(item);
                report.add(item, verdict, (System.nanoTime() - start) / 1e9);
            }
        }
        return null;
    }
}
