package dev.nativeimport.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.files.Folders;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The sizes of the entries published since the last sweep of a store, after the total that it left. Saves most sweeps. */
final class Ledger {
    private static final String FILE = "size";

    private Ledger() {}

    static void add(Path store, long bytes) {
        try (OutputStream ledger = new FileOutputStream(store.resolve(FILE).toFile(), true)) {
            ledger.write((bytes + "\n").getBytes(UTF_8));
        } catch (IOException _) {
            // The next sweep counts afresh.
        }
    }

    /** Returns the sum, or the largest number if the ledger does not begin with a sweep's total. */
    static long estimate(Path store) {
        try {
            List<String> lines = Files.readAllLines(store.resolve(FILE));
            boolean usable = !lines.isEmpty() && lines.getFirst().startsWith("+") && lines.size() < 10_000;
            return usable ? lines.stream().mapToLong(Long::parseLong).sum() : Long.MAX_VALUE;
        } catch (IOException | NumberFormatException _) {
            return Long.MAX_VALUE;
        }
    }

    static void restart(Path store, long total) {
        try {
            Folders.replace(store.resolve(FILE), ("+" + total + "\n").getBytes(UTF_8));
        } catch (IOException _) {
            // The next build sweeps again.
        }
    }

    static void delete(Path store) {
        Folders.delete(store.resolve(FILE));
    }
}
