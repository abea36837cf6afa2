package dev.nativeimport.measure;

import static java.lang.foreign.ValueLayout.ADDRESS;

import dev.nativeimport.builder.Build;
import dev.nativeimport.cache.TemporaryFolder;
import dev.nativeimport.command.Command;
import dev.nativeimport.console.Messages;
import dev.nativeimport.files.Folders;
import dev.nativeimport.toolchain.cc.Measuring;
import dev.nativeimport.toolchain.cc.SourceUnit;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The line counts of one loaded library, as its compiler's own gcov reads them. */
@SuppressWarnings("restricted")
final class Counts {
    static final String WRITE = "nativeimport_write_counts";

    private static final Pattern LINE = Pattern.compile("\\s*([-#=]+|\\d+)\\*?:\\s*(\\d+):(.*)", Pattern.DOTALL);

    /** Cython writes this above the C for each line of its source. */
    private static final Pattern CYTHON_MARK = Pattern.compile("\\s*/\\* \"(.*)\":(\\d+)");

    private final Build build;
    private final MemorySegment write;
    private final List<byte[]> notes = new ArrayList<>();
    private final List<Path> ownFiles;
    private @Nullable Coverage lines;

    Counts(Build build, SymbolLookup symbols) {
        this.build = build;
        this.write = symbols.findOrThrow(WRITE);
        this.ownFiles = build.ownFiles();
        try {
            // Now, since the cache may be cleaned before the JVM exits.
            for (long i = 0;
                    i < build.entry().note(Measuring.COUNTS_NOTE).lines().count();
                    i++) {
                notes.add(build.entry().bytes(i + ".gcno"));
            }
        } catch (IOException e) {
            throw build.cache().unusable(e);
        }
    }

    /** Returns the counts. They are taken once, and later calls are not in them. */
    Coverage lines() {
        // The folder is passed in an environment variable, which all libraries share.
        synchronized (Counts.class) {
            if (lines == null) {
                lines = new Coverage();
                try {
                    take(lines);
                } catch (Throwable t) {
                    Messages.say("cannot read the coverage of " + build.name() + ": " + t.getMessage());
                }
            }
            return lines;
        }
    }

    private void take(Coverage coverage) throws Throwable {
        try (TemporaryFolder temporary = TemporaryFolder.in(build.cache());
                Arena arena = Arena.ofConfined()) {
            Path folder = temporary.path();
            Linker.nativeLinker()
                    .downcallHandle(write, FunctionDescriptor.ofVoid(ADDRESS))
                    .invokeExact(arena.allocateFrom(folder.toString()));
            List<String> written =
                    build.entry().note(Measuring.COUNTS_NOTE).lines().toList();
            for (int i = 0; i < written.size(); i++) {
                Path note = Files.write(folder.resolve(i + ".gcno"), notes.get(i));
                if (Files.exists(Path.of(folder + written.get(i)))) {
                    Files.move(Path.of(folder + written.get(i)), folder.resolve(i + ".gcda"));
                }
                List<String> words = Stream.concat(
                                build.entry().note(Measuring.GCOV_NOTE).lines(), Stream.of("-t", note.toString()))
                        .toList();
                Command.Result result = new Command(words, build.module().folder(), Map.of("LC_ALL", "C")).run(folder);
                if (!result.succeeded()) {
                    throw result.failure("gcov failed:");
                }
                for (String listing : result.text().split("(?m)^ +-: +0:Source:", -1)) {
                    read(listing.split("\n", -1), coverage);
                }
            }
        }
    }

    private void read(String[] listing, Coverage coverage) {
        Path file = Folders.resolve(build.module().folder(), listing[0]);
        boolean generated = file.startsWith(build.cache().store())
                && !build.entry().note(Measuring.PLACES_NOTE).isEmpty();
        if (!ownFiles.contains(file) || Folders.slashed(file).contains("/" + SourceUnit.GLUE_PREFIX)) {
            return;
        }
        Map<Path, Map<Integer, Long>> found = new HashMap<>();
        Path markedFile = null;
        int markedLine = 0;
        for (String text : listing) {
            Matcher line = LINE.matcher(text);
            if (!line.matches()) {
                continue;
            }
            Matcher mark = CYTHON_MARK.matcher(line.group(3));
            long count = Character.isDigit(line.group(1).charAt(0)) ? Long.parseLong(line.group(1)) : 0;
            if (generated && mark.matches()) {
                markedFile = ownFiles.stream()
                        .filter(own -> own.endsWith(mark.group(1)))
                        .findFirst()
                        .orElse(null);
                markedLine = Integer.parseInt(mark.group(2));
            } else if (!line.group(1).equals("-") && (!generated || markedFile != null)) {
                // The first count stands: gcov repeats a template's lines for each instance, and Cython a block's head
                // at its end.
                found.computeIfAbsent(generated ? markedFile : file, _ -> new HashMap<>())
                        .putIfAbsent(generated ? markedLine : Integer.parseInt(line.group(2)), count);
                markedFile = null;
            }
        }
        found.forEach(
                (source, counts) -> counts.forEach((number, count) -> coverage.add(source.toString(), number, count)));
    }
}
