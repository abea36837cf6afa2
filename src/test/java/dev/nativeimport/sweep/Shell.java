package dev.nativeimport.sweep;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A finished command of the judges. Each byte of its output is one character. */
record Shell(List<String> words, int status, String out, String err) {
    /** Runs a command. A word may be a list of words. */
    static Shell run(Path folder, Object... parts) {
        List<String> words = new ArrayList<>();
        for (Object part : parts) {
            (part instanceof List<?> list ? list : List.of(part)).forEach(word -> words.add(word.toString()));
        }
        try {
            Path errors = Files.createTempFile("sweep", ".err");
            try {
                Process process = new ProcessBuilder(words)
                        .directory(folder.toFile())
                        .redirectError(errors.toFile())
                        .start();
                process.getOutputStream().close();
                String out = new String(process.getInputStream().readAllBytes(), ISO_8859_1);
                return new Shell(words, process.onExit().join().exitValue(), out, Files.readString(errors, ISO_8859_1));
            } finally {
                Files.delete(errors);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String output(Object... parts) {
        return run(Resources.OUTPUT, parts).ok();
    }

    boolean passed() {
        return status == 0;
    }

    /** Returns the output of a command that must pass. */
    String ok() {
        if (!passed()) {
            String first = err.lines()
                    .filter(line -> line.contains("error"))
                    .findFirst()
                    .orElse("status " + status);
            throw new IllegalStateException(first + "\n" + String.join(" ", words) + "\n" + err);
        }
        return out;
    }
}
