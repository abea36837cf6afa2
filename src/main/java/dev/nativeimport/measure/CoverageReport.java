package dev.nativeimport.measure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.nativeimport.cache.Release;
import dev.nativeimport.console.Messages;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes the files of a coverage report, and prints its summary. */
final class CoverageReport {
    private CoverageReport() {}

    static void write(Coverage coverage, Path folder) throws IOException {
        Files.createDirectories(folder);
        // This file names the run that the report is of. The forks of one Maven run add up; any other run starts anew.
        try (RandomAccessFile run = new RandomAccessFile(folder.resolve(".run").toFile(), "rw");
                FileLock _ = run.getChannel().lock()) {
            Path lcov = folder.resolve("lcov.info");
            if (runName().equals(run.readLine()) && Files.exists(lcov)) {
                coverage.addLcov(Files.readString(lcov));
            }
            run.setLength(0);
            run.writeBytes(runName());
            Folders.write(lcov, coverage.lcov().getBytes(UTF_8));
            Path base = Folders.workingDirectory();
            List<Map<String, Object>> files = new ArrayList<>();
            coverage.files.forEach((file, lines) -> files.add(describe(Path.of(file), lines, base, files.size())));
            Map<String, Object> all = figures(
                    coverage.files.values().stream().mapToLong(Coverage::hit).sum(),
                    coverage.files.values().stream().mapToLong(Map::size).sum());
            all.putAll(Map.of(
                    "files",
                    files,
                    "base",
                    base.toString(),
                    "time",
                    System.currentTimeMillis(),
                    "version",
                    Release.VERSION,
                    "name",
                    "total"));
            Pages.write(folder, "cobertura.xml", all);
            Path page = Pages.write(folder, "index.html", all);
            Messages.relay(Stream.concat(files.stream(), Stream.of(all))
                    .map(row -> CallTree.format(
                            "%8s %6s %6s%%  %s", row.get("lines"), row.get("hit"), row.get("percent"), row.get("name")))
                    .collect(joining("\n", CallTree.format("%8s %6s %7s  file%n", "lines", "hit", "cover"), "")));
            Messages.say("wrote " + page);
        }
    }

    private static String runName() {
        ProcessHandle owner = ProcessHandle.current();
        if (System.getProperty("surefire.test.class.path") != null) {
            owner = Stream.iterate(
                            owner.parent(),
                            Optional::isPresent,
                            process -> process.orElseThrow().parent())
                    .map(Optional::orElseThrow)
                    .filter(process -> new File(process.info().command().orElse(""))
                            .getName()
                            .equals("java"))
                    .findFirst()
                    .orElse(owner);
        }
        return owner.pid() + " "
                + owner.info().startInstant().map(Instant::getEpochSecond).orElse(0L) / 4;
    }

    private static Map<String, Object> figures(long hit, long lines) {
        double rate = lines == 0 ? 1 : (double) hit / lines;
        return new HashMap<>(Map.of(
                "hit",
                hit,
                "lines",
                lines,
                "rate",
                CallTree.format("%.4f", rate),
                "percent",
                CallTree.format("%.1f", 100 * rate)));
    }

    private static Map<String, Object> describe(Path file, Map<Integer, Long> counts, Path base, int number) {
        List<String> source;
        try {
            source = TextFile.decode(Limits.read(file, Limits.SOURCE_FILE))
                    .lines()
                    .toList();
        } catch (IOException _) {
            source = List.of("(the source is gone)");
        }
        List<Map<String, Object>> listing = new ArrayList<>();
        for (String text : source) {
            Long count = counts.get(listing.size() + 1);
            listing.add(Map.of(
                    "number",
                    listing.size() + 1,
                    "text",
                    text,
                    "count",
                    count == null ? "" : count,
                    "state",
                    count == null ? "" : count > 0 ? "hit" : "missed"));
        }
        Map<String, Object> values = figures(Coverage.hit(counts), counts.size());
        values.putAll(Map.of(
                "name",
                (file.startsWith(base) ? base.relativize(file) : file).toString(),
                "id",
                number,
                "listing",
                listing,
                "counts",
                counts.entrySet().stream()
                        .map(line -> Map.of("number", line.getKey(), "count", line.getValue()))
                        .toList()));
        return values;
    }
}
