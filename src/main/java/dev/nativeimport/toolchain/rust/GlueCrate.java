package dev.nativeimport.toolchain.rust;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.command.Command;
import dev.nativeimport.toolchain.Diagnostics;
import dev.nativeimport.toolchain.Elimination;
import dev.nativeimport.toolchain.Job;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * A crate of ours, with one line for each of the user's functions. A line that rustc refuses costs only its function.
 *
 * @param command all but the file to compile
 * @param failure how to begin the message if it fails with no line at all
 */
record GlueCrate(Job job, String fileName, String prelude, List<String> command, String failure) {
    <T> Elimination.Outcome<T> compile(List<T> pieces, Function<T, String> line) throws IOException {
        return Elimination.sift(pieces, tried -> run(tried.stream().map(line).collect(joining("\n"))), this::suspects);
    }

    private void run(String lines) throws IOException {
        Path source = job.text(fileName, lines + "\n" + prelude);
        List<String> words = new ArrayList<>(command);
        words.add(source.toString());
        Command.Result result = job.run(job.draft(), words);
        if (!result.succeeded()) {
            throw result.failure(failure);
        }
    }

    private <T> Map<T, String> suspects(List<T> pieces, String diagnostics) {
        Map<T, String> suspects = new HashMap<>();
        Pattern place = Pattern.compile(Pattern.quote(fileName) + ":(\\d{1,9}):");
        for (String error : diagnostics.split("\n(?=error)", -1)) {
            place.matcher(error)
                    .results()
                    .map(match -> Integer.parseInt(match.group(1)) - 1)
                    .filter(index -> index >= 0 && index < pieces.size())
                    .findFirst()
                    .ifPresent(index -> suspects.putIfAbsent(pieces.get(index), Diagnostics.gist(error)));
        }
        if (pieces.size() == 1) {
            // rustc's own line would say only that the linker failed.
            diagnostics
                    .lines()
                    .filter(line -> line.contains("undefined "))
                    .findFirst()
                    .ifPresent(line -> suspects.putIfAbsent(pieces.getFirst(), Diagnostics.gist(line)));
        }
        return suspects;
    }
}
