package dev.nativeimport.measure;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** How often each line of each file ran. Lines with no code are absent. */
final class Coverage {
    final SortedMap<String, SortedMap<Integer, Long>> files = new TreeMap<>();

    void add(String file, int line, long count) {
        files.computeIfAbsent(file, _ -> new TreeMap<>()).merge(line, count, Long::sum);
    }

    void add(Coverage other) {
        other.files.forEach((file, lines) -> lines.forEach((line, count) -> add(file, line, count)));
    }

    static long hit(Map<Integer, Long> lines) {
        return lines.values().stream().filter(count -> count > 0).count();
    }

    String lcov() {
        StringBuilder text = new StringBuilder();
        files.forEach((file, lines) -> {
            text.append("TN:\nSF:").append(file).append('\n');
            lines.forEach((line, count) ->
                    text.append("DA:").append(line).append(',').append(count).append('\n'));
            text.append("LF:")
                    .append(lines.size())
                    .append("\nLH:")
                    .append(hit(lines))
                    .append("\nend_of_record\n");
        });
        return text.toString();
    }

    /** Adds what {@link #lcov} wrote. */
    void addLcov(String text) {
        String file = "";
        for (String line : text.lines().toList()) {
            file = line.startsWith("SF:") ? line.substring(3) : file;
            if (line.matches("DA:\\d{1,9},\\d{1,18}")) {
                add(
                        file,
                        Integer.parseInt(line.substring(3, line.indexOf(','))),
                        Long.parseLong(line.substring(line.indexOf(',') + 1)));
            }
        }
    }
}
