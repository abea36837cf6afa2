package dev.nativeimport.toolchain.rust;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.nativeimport.cache.Draft;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.command.Command;
import dev.nativeimport.command.Words;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.host.Host;
import dev.nativeimport.targets.LinkerSyntax;
import dev.nativeimport.toolchain.Diagnostics;
import dev.nativeimport.toolchain.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The user's source, compiled unchanged, and what rustc tells of it.
 *
 * @param outline its items as rustc sees them: with macros expanded, files included and {@code cfg} decided
 * @param written the items that are written out in the module's own file
 * @param sketch a library that is only good for reading, and in which no two functions are folded into one; or null
 */
record Crate(
        String name,
        Path rlib,
        Outline outline,
        Outline written,
        @Nullable Path sketch,
        List<Path> files) {

    private static final String RLIB = "lib" + Flags.USUAL_CRATE + ".rlib";
    private static final String EXPANDED = "expanded.rs";
    private static final String SKETCH = "sketch";
    private static final String FILES_NOTE = "files";

    static Crate compile(Job job, Flags flags) throws IOException {
        String source = TextFile.decode(job.inputs().read(job.source(), Limits.SOURCE_FILE));
        String name = flags.last("--crate-name", nameIn(source));
        List<String> words = flags.forSource(name);
        String key =
                job.module().folder() + "\n" + Words.join(words) + (flags.tunesForThisCpu() ? Host.CURRENT.cpu() : "");
        Entry entry = job.step("crate", key, job.source(), draft -> {
            Path rule = draft.scratch().resolve(name + ".d");
            Command.Result result = job.run(
                    draft,
                    with(
                            words,
                            "--emit=link,dep-info",
                            "--out-dir",
                            draft.scratch().toString()));
            if (!result.succeeded()) {
                throw result.failure("cannot compile " + job.module().name() + ":");
            }
            job.log().relay("crate", result.errors());
            Files.move(
                    draft.scratch().resolve("lib" + name + ".rlib"),
                    draft.output().resolve(RLIB));
            String expanded = expand(job, draft, words, source);
            Outline outline = new Outline(expanded);
            CrateInputs.recordAssembly(job, draft.inputs(), expanded);
            if (!outline.exported().isEmpty()) {
                sketch(job, draft, flags, words);
            }
            List<Path> files = CrateInputs.record(job, draft.inputs(), flags, rule, outline);
            draft.note(FILES_NOTE, files.stream().map(Path::toString).collect(joining("\n")));
        });
        Outline outline = new Outline(new String(entry.bytes(EXPANDED), UTF_8));
        if (outline.all(Item.Kind.FUNCTION).anyMatch(item -> item.has("panic_handler"))) {
            throw new BuildException(
                    job.source() + ": a module cannot have a #[panic_handler], because the standard"
                            + " library's turns panics into exceptions. Remove it, or put it under a #[cfg]; #![no_std] may stay.");
        }
        return new Crate(
                name,
                entry.file(RLIB),
                outline,
                new Outline(source),
                entry.outputs().containsKey(SKETCH) ? entry.file(SKETCH) : null,
                entry.note(FILES_NOTE).lines().map(Path::of).toList());
    }

    /** rustc refuses any other name than the one in {@code #![crate_name]}. */
    private static String nameIn(String source) {
        List<Token> tokens = Lexer.read(source);
        return IntStream.range(2, tokens.size())
                .filter(i -> tokens.get(i - 2).is("#") && tokens.get(i - 1).is("!"))
                .mapToObj(i -> Attribute.of(tokens.get(i).inside()))
                .filter(attribute -> attribute.name().equals("crate_name"))
                .flatMap(attribute -> Stream.ofNullable(attribute.value()))
                .findFirst()
                .orElse(Flags.USUAL_CRATE);
    }

    /**
     * Has rustc print the crate as it sees it, as cargo-expand does. The option is not a stable one, so
     * nothing is compiled under it, and the source as it is written stands in if it fails.
     */
    private static String expand(Job job, Draft draft, List<String> words, String source) throws IOException {
        Command.Result result = job.run(draft, with(words, "-Zunpretty=expanded"), Map.of("RUSTC_BOOTSTRAP", "1"));
        boolean usable = result.succeeded() && Files.size(result.output()) < Limits.SOURCE_FILE;
        if (!usable) {
            job.log()
                    .warn("rustc did not expand " + job.module().name() + " (" + Diagnostics.gist(result.errors())
                            + "), so only the items that are written out in its own file are seen.");
        }
        String text = usable ? result.text() : source;
        Files.writeString(draft.output().resolve(EXPANDED), text);
        return text;
    }

    /**
     * LLVM and linkers fold functions that have the same code, and the debug info of all but one is then gone. So the
     * crate is compiled again with the same options, and thus the same {@code cfg}, but with none of LLVM's passes. A
     * failure here shows later, as the reason against each symbol.
     */
    private static void sketch(Job job, Draft draft, Flags flags, List<String> words) throws IOException {
        String object = draft.scratch().resolve("sketch.o").toString();
        Path library = draft.scratch().resolve(SKETCH);
        List<String> compile = with(
                words,
                "-Cno-prepopulate-passes",
                "-Ccodegen-units=1",
                "-Clinker-plugin-lto=no",
                "--emit=obj",
                "-o",
                object);
        List<String> link =
                new ArrayList<>(List.of(flags.linker(), "-shared", "-nostdlib", "-o", library.toString(), object));
        link.addAll(LinkerSyntax.IGNORING_ERRORS);
        if (job.run(draft, compile).succeeded() && job.run(draft, link).succeeded()) {
            Files.move(library, draft.output().resolve(SKETCH));
        }
    }

    private static List<String> with(List<String> words, String... more) {
        return Stream.concat(words.stream(), Stream.of(more)).toList();
    }
}
