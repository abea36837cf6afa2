package dev.nativeimport.toolchain.cc;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.cache.Draft;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.toolchain.Compiler;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.ctext.Dialect;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One file for the compiler: a source, or none where there is only glue of ours.
 *
 * @param number tells the units of a module apart
 */
public record SourceUnit(int number, @Nullable Path source, Dialect dialect) {
    /** Begins the name of each file of glue. */
    public static final String GLUE_PREFIX = "nativeimport-glue-";

    /** Our own text to compile after a unit's source, which may be empty, and flags that follow all others. */
    public record Addition(String text, List<String> flags) {
        static final Addition NONE = new Addition("", List.of());
    }

    public String glueName() {
        return GLUE_PREFIX + number + dialect.ending();
    }

    /** Returns the file for a text of ours. It includes itself to count as a system header, in which the user's warning flags find nothing. */
    public String framed(String text) {
        return TextFile.resource(SourceUnit.class, "glue-frame.h")
                .replace("SELF", glueName())
                .replace("GLUE_TEXT", text);
    }

    public boolean isAssembly() {
        return String.valueOf(source).matches(".*\\.[sS]");
    }

    /** Returns the arguments that name what to compile: the source, and after it any glue. */
    public List<String> input(Job job, @Nullable Path glue) throws IOException {
        List<String> words = new ArrayList<>(isAssembly() ? List.of() : List.of("-x", dialect.language));
        if (source == null || glue == null) {
            words.add(requireNonNull(source == null ? glue : source).toString());
            return words;
        }
        String text = TextFile.decode(Limits.read(source, Limits.SOURCE_FILE));
        if (text.contains("__INCLUDE_LEVEL__")) {
            // It would notice being included, so a copy of it is the main file.
            String quoted = source.toString().replace("\\", "\\\\").replace("\"", "\\\"");
            job.inputs().read(source, Limits.SOURCE_FILE);
            Path copy = job.text(
                    "nativeimport-main" + dialect.ending(),
                    "#line 1 \"" + quoted + "\"\n" + text + "\n\n#include \"" + glue + "\"\n");
            words.addAll(List.of("-iquote", Folders.parent(source).toString(), copy.toString()));
        } else {
            // clang pastes this path between quotes, so a folder with a quote in its name must stay out of it.
            Path included =
                    source.toString().contains("\"") ? job.module().folder().relativize(source) : source;
            words.addAll(List.of("-include", included.toString(), glue.toString()));
        }
        return words;
    }

    /** Like {@link #input}, for a run that only checks it. Flags such as -fstack-usage put their files beside the output. */
    public List<String> checking(Job job, Compiler compiler, Draft draft, @Nullable Path glue) throws IOException {
        List<String> words = input(job, glue);
        // zig wants an object of every run, and answers from a cache of its own unless it must list the headers.
        words.addAll(
                compiler.target().zig()
                        ? List.of(
                                "-c",
                                "-Xclang",
                                "-disable-llvm-passes",
                                "-MD",
                                "-MF",
                                draft.scratch().resolve("unread.d").toString())
                        : List.of("-fsyntax-only"));
        words.addAll(List.of("-o", draft.scratch().resolve("unread.o").toString()));
        return words;
    }
}
