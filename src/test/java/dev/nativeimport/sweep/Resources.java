package dev.nativeimport.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The sweep's tables and sources. */
final class Resources {
    static final Path CHECKOUT = Path.of("").toAbsolutePath();
    static final Path FOLDER = CHECKOUT.resolve("src/test/resources/dev/nativeimport/sweep");
    static final Path OUTPUT = CHECKOUT.resolve("target/sweep");

    private Resources() {}

    static String text(Path file) {
        try {
            return Files.readString(FOLDER.resolve(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the rows of a table. Only a bar after a space ends a cell, so patterns may have bars. */
    static List<List<String>> table(String name) {
        return text(Path.of(name))
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line ->
                        Stream.of(line.split(" \\|", -1)).map(String::strip).toList())
                .toList();
    }

    static List<String> words(String text) {
        return text.isBlank() ? List.of() : List.of(text.strip().split("\\s+", -1));
    }
}
