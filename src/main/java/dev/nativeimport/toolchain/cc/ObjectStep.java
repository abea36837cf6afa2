package dev.nativeimport.toolchain.cc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.nativeimport.cache.Draft;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.cache.Recipe;
import dev.nativeimport.command.Command;
import dev.nativeimport.command.Words;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.ctext.Dialect;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Compiles one unit to an object file, which has a cache entry of its own. */
final class ObjectStep implements Recipe {
    static final String OBJECT = "unit.o";
    static final String OWN_FILES_NOTE = "own files";

    /** Is there if some file of the unit has the word of {@link Headers#otherConvention}. */
    static final String CONVENTION_NOTE = "other convention";

    /** Is there if one of the unit's own files mentions a macro that configures the C++ library. */
    static final String LIBRARY_ABI_NOTE = "library abi";

    /** Is there if the unit has {@link ContractSigns}. */
    static final String CONTRACTS_NOTE = "contracts";

    /** Without the preprocessor, ccache does not notice a new header that shadows another. */
    private static final Map<String, String> NO_SHORTCUT = Map.of("CCACHE_NODIRECT", "1");

    private static final Pattern OUR_INCLUSION = Pattern.compile(
            "(?m)^In file included from <(command.line|built-in)>.*\\n|,\\n +from <command.line>[:\\d]*?(?=:$)");

    private final Job job;
    private final SourceUnit unit;
    private final Flags flags;
    private final Measuring measuring;
    private final List<String> command;
    private final List<String> input;
    private final String marking;

    private ObjectStep(Job job, SourceUnit unit, Flags flags, Measuring measuring, SourceUnit.Addition glue)
            throws IOException {
        this.job = job;
        this.unit = unit;
        this.flags = flags;
        this.measuring = measuring;
        List<String> extra = new ArrayList<>(measuring.compileFlags(unit, flags));
        if (unit.source() == null) {
            // Nobody reads the debug info of our own glue, and it gains nothing from the slowest optimisations.
            extra.addAll(List.of("-O1", "-g0", "-w"));
            // The C++ library throws even for code that is built without exceptions.
            extra.addAll(unit.dialect() == Dialect.CPP ? List.of("-fexceptions") : List.of());
        }
        extra.addAll(glue.flags());
        this.command = flags.command(extra);
        this.input = unit.input(job, glue.text().isEmpty() ? null : job.text(unit.glueName(), glue.text()));
        this.marking = measuring.marking(unit, flags);
    }

    /** Returns the cache entry with the object file. */
    static Entry object(Job job, SourceUnit unit, Flags flags, Measuring measuring, SourceUnit.Addition glue)
            throws IOException {
        ObjectStep step = new ObjectStep(job, unit, flags, measuring, glue);
        String key = String.join(
                "\n",
                String.valueOf(unit.source()),
                job.module().folder().toString(),
                Words.join(step.command),
                Words.join(step.input),
                step.marking);
        return job.step("object", key, unit.source(), step);
    }

    @Override
    public void make(Draft draft) throws IOException {
        Path source = unit.source();
        if (source != null) {
            TextFile.requireUtf8(source);
        }
        Path rule = draft.scratch().resolve("unit.d");
        List<String> listed = join(input, "-MD", "-MT", OBJECT, "-MF", rule.toString());
        if (!marking.isEmpty()) {
            Path marked = draft.scratch().resolve(unit.dialect() == Dialect.C ? "unit.i" : "unit.ii");
            relay(draft, run(draft, join(listed, "-E", "-o", marked.toString())));
            Files.writeString(
                    marked, measuring.mark(new String(Limits.read(marked, Limits.SOURCE_FILE), UTF_8), unit, flags));
            listed = List.of("-w", marked.toString());
        }
        relay(
                draft,
                run(
                        draft,
                        join(listed, "-c", "-o", draft.output().resolve(OBJECT).toString())));
        draft.note(
                Measuring.COUNTS_NOTE,
                command.contains("--coverage")
                        ? draft.output().resolve("unit.gcda").toString()
                        : "");
        // Plain assembly is not preprocessed, and gets no dependency file.
        if (!Files.exists(rule)) {
            Files.writeString(rule, OBJECT + ": " + String.valueOf(source).replace(" ", "\\ "));
        }
        Set<Path> files = new LinkedHashSet<>(Headers.record(job, flags, rule, draft.inputs(), Set.of()));
        draft.note(CONTRACTS_NOTE, source != null && ContractSigns.in(files, flags) ? "yes" : "");
        Set<String> signs = Headers.signs(files);
        signs.addAll(Headers.signs(String.join(" ", flags.arguments())));
        if (!Collections.disjoint(signs, AssemblerInputs.SIGNS)) {
            files.addAll(AssemblerInputs.record(
                    AssemblerInputs.read(assembly(draft)), AssemblerInputs.searchPath(job, flags), draft.inputs()));
        }
        draft.note(
                CONVENTION_NOTE,
                signs.contains(Headers.otherConvention(flags.compiler.target())) && !flags.compiler.isClang()
                        ? "yes"
                        : "");
        List<Path> own =
                files.stream().filter(file -> flags.isOwn(file.toString())).toList();
        draft.note(LIBRARY_ABI_NOTE, Collections.disjoint(Headers.signs(own), Headers.LIBRARY_MACROS) ? "" : "yes");
        draft.note(OWN_FILES_NOTE, own.stream().map(Path::toString).collect(joining("\n")));
    }

    /** Returns the text that the assembler gets. clang's own assembler would have put the files' bytes in it. */
    private Path assembly(Draft draft) throws IOException {
        if (String.valueOf(unit.source()).endsWith(".s")) {
            return requireNonNull(unit.source());
        }
        Path text = draft.scratch().resolve("unit.s");
        List<String> words =
                join(input, "-w", "-g0", "-fno-lto", unit.isAssembly() ? "-E" : "-S", "-o", text.toString());
        run(draft, flags.compiler.isClang() ? join(words, "-fno-integrated-as") : words);
        return text;
    }

    /** Passes on the warnings about the user's code. Where some are about our glue, the source is asked alone. */
    private void relay(Draft draft, String warnings) throws IOException {
        if (unit.source() != null) {
            job.log()
                    .relay(
                            unit.source().toString(),
                            warnings.contains(unit.glueName())
                                    ? run(draft, unit.checking(job, flags.compiler, draft, null))
                                    : OUR_INCLUSION.matcher(warnings).replaceAll(""));
        }
    }

    private String run(Draft draft, List<String> words) throws IOException {
        Command.Result result =
                job.run(draft, Stream.concat(command.stream(), words.stream()).toList(), NO_SHORTCUT);
        if (!result.succeeded()) {
            throw result.failure("cannot compile " + job.module().name() + ":" + advice(result.errors()));
        }
        return result.errors();
    }

    private static List<String> join(List<String> first, String... more) {
        return Stream.concat(first.stream(), Stream.of(more)).toList();
    }

    private String advice(String diagnostics) {
        for (String word : flags.arguments()) {
            if (word.matches("-[^DI\\s]\\S* +-.*")) {
                return " \"" + word + "\" is one argument. Give each flag a string of its own.";
            }
        }
        if (diagnostics.contains("No space left on device")) {
            return " the disk of the cache is full. Make room, or set cache_dir.";
        }
        if (diagnostics.contains("option '-fopenmp'")
                || (diagnostics.contains("omp.h") && flags.compiler.target().zig())) {
            return " parallel needs OpenMP, which neither Apple's clang nor zig has. Set compiler to gcc or to LLVM's clang.";
        }

        return diagnostics.contains(": No such file or directory") || diagnostics.contains("' file not found")
                ? " a header is missing. Install the package that has it, or add its folder to include_dirs."
                : "";
    }
}
