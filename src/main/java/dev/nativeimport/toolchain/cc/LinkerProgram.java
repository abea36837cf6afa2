package dev.nativeimport.toolchain.cc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.cache.Draft;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.command.Words;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.host.Host;
import dev.nativeimport.host.Threads;
import dev.nativeimport.inputs.Fact;
import dev.nativeimport.targets.LinkerSyntax;
import dev.nativeimport.targets.Target;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.MakeRule;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** The linker that a compiler driver will run, and how to make it list the files that it reads. */
public record LinkerProgram(LinkerSyntax syntax, LinkerSyntax.Listing way) {
    private static final String LISTING_NOTE = "listing";
    private static final String THIN_ARCHIVE = "!<thin>\n";

    /** Learns of the linker that {@code arguments} choose, and records its program. The answer is cached. */
    public static LinkerProgram of(Job job, Target target, List<String> driver, List<String> arguments) {
        LinkerSyntax syntax = target.linker();
        if (target.zig()) {
            // Its linker is a part of it.
            return new LinkerProgram(syntax, LinkerSyntax.Listing.NONE);
        }
        List<String> words = new ArrayList<>(driver);
        Flags.folders(arguments, job.module().folder(), "-B").forEach(folder -> words.add("-B" + folder));
        arguments.stream()
                .filter(word -> word.matches("-fuse-ld=.*|--ld-path=.*"))
                .forEach(words::add);
        Entry entry = job.step("compiler", "linker", Words.join(words), null, draft -> {
            job.recordPrograms(draft, driver, "Install gcc or clang, which runs the linker.");
            String chosen =
                    words.getLast().replaceFirst("^-fuse-ld=(?!/)", "ld.").replaceFirst("^-fuse-ld=|^--ld-path=", "");
            String name = words.getLast().matches("-fuse-ld=.*|--ld-path=.*") ? chosen : "ld";
            String found = Folders.hasFolder(name)
                    ? name
                    : ask(job, draft, words, "-print-prog-name=" + name).strip();
            draft.inputs().observe(Fact.Kind.PROGRAM, name);
            if (job.which(found) instanceof Path program) {
                draft.inputs().usedBinary(program);
            }
            draft.note(
                    LISTING_NOTE,
                    syntax.listing(flag -> ask(job, draft, words, flag)).name());
        });
        return new LinkerProgram(syntax, LinkerSyntax.Listing.valueOf(entry.note(LISTING_NOTE)));
    }

    private static String ask(Job job, Draft draft, List<String> words, String question) {
        try {
            return job.run(
                            draft,
                            Stream.concat(words.stream(), Stream.of(question)).toList())
                    .text();
        } catch (IOException e) {
            throw Threads.rethrow(e);
        }
    }

    /** Returns the arguments for a driver that make the linker list what it reads: in {@code rule}, or else on its output. */
    public List<String> listing(Path rule) {
        return syntax.listingFlags(way, rule);
    }

    /** Returns the files that a link with {@link #listing} read. {@code output} is its standard output. */
    public List<Path> filesRead(Job job, Path rule, String output) throws IOException {
        // Only lld escapes names; but each linker gives every file an empty rule, on a line of its own.
        Stream<String> lines = way == LinkerSyntax.Listing.RULE && Files.exists(rule)
                ? Host.CURRENT
                        .decode(Limits.read(rule, Limits.SOURCE_FILE))
                        .lines()
                        .filter(line -> line.endsWith(":"))
                        .map(line -> line.substring(0, line.length() - 1))
                : output.lines();
        Set<Path> files = new LinkedHashSet<>();
        for (String line : lines.distinct().toList()) {
            Stream.concat(Stream.of(line, MakeRule.unescape(line)), syntax.pathsIn(line).stream())
                    .map(name -> Folders.fileNamed(job.module().folder(), name))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(files::add);
        }
        for (Path file : List.copyOf(files)) {
            files.addAll(thinMembers(file));
        }
        return List.copyOf(files);
    }

    /** A thin archive only names its members, each with a slash and a line end after it. Not every linker lists them. */
    private static List<Path> thinMembers(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            if (!new String(in.readNBytes(THIN_ARCHIVE.length()), UTF_8).equals(THIN_ARCHIVE)) {
                return List.of();
            }
        }
        return new String(Limits.read(file, Limits.BINARY_FILE), UTF_8)
                .lines()
                .filter(line -> line.endsWith("/") && line.indexOf(0) < 0)
                .map(line -> Folders.resolve(Folders.parent(file), line.substring(0, line.length() - 1)))
                .filter(Files::isRegularFile)
                .toList();
    }
}
