package dev.nativeimport.toolchain.rust;

import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Glob;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.targets.Target;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.MakeRule;
import dev.nativeimport.toolchain.cc.AssemblerInputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Records what rustc read for a crate. It lists sources and variables itself. It does not list libraries and other
 * crates, so every file that could be one of them is recorded: a wrong guess costs a rebuild.
 */
final class CrateInputs {
    private static final String VARIABLE = "# env-dep:";

    private CrateInputs() {}

    /** Returns the sources, and the files that they include. */
    static List<Path> record(Job job, Inputs inputs, Flags flags, Path rule, Outline outline) throws IOException {
        inputs.addAll(flags.compiler.facts());
        List<Path> files = MakeRule.prerequisites(rule).stream()
                .map(name -> Folders.resolve(job.module().folder(), name))
                .toList();
        files.forEach(inputs::used);
        files.stream().skip(1).flatMap(CrateInputs::rival).forEach(inputs::lookedAt);
        variables(rule).forEach(inputs::variable);
        Stream<Path> named = Stream.of("--target", "-Cprofile-use")
                .flatMap(option -> flags.values(option).stream())
                .map(value -> Folders.resolve(job.module().folder(), value));
        Stream.of(named, nativeLibraries(flags, outline), crates(inputs, flags, outline))
                .flatMap(candidates -> candidates)
                .filter(inputs::lookedAt)
                .forEach(inputs::usedBinary);
        return files;
    }

    /** Returns the environment variables that one of rustc's dependency files lists. */
    static List<String> variables(Path rule) throws IOException {
        return Files.readAllLines(rule).stream()
                .filter(line -> line.startsWith(VARIABLE))
                .map(line -> line.substring(VARIABLE.length()).split("=", -1)[0])
                .toList();
    }

    /** Records what inline assembly reads, which rustc does not list. The assembly is among a crate's strings. */
    static void recordAssembly(Job job, Inputs inputs, String crate) throws IOException {
        if (crate.contains("asm!")) {
            String strings = Token.flatten(Lexer.read(crate)).stream()
                    .filter(token -> token.kind() == Token.Kind.STRING)
                    .map(Token::text)
                    .collect(Collectors.joining("\n"));
            AssemblerInputs.record(strings, List.of(job.module().folder()), inputs);
        }
    }

    /** A module may be {@code a.rs} or {@code a/mod.rs}, and it is an error to have both. */
    static Stream<Path> rival(Path file) {
        String path = Folders.slashed(file);
        return path.endsWith(".rs")
                ? Stream.of(Path.of(
                        path.endsWith("/mod.rs")
                                ? path.replaceFirst("/mod\\.rs$", ".rs")
                                : path.replaceFirst("\\.rs$", "/mod.rs")))
                : Stream.empty();
    }

    /** Returns the names of the native libraries that attributes and options ask for. */
    static Stream<String> libraryNames(Flags flags, Outline outline) {
        Stream<String> byAttribute = outline.all(Item.Kind.EXTERN_BLOCK)
                .flatMap(block -> block.attributes("link"))
                .flatMap(link -> link.parts().stream())
                .filter(part -> part.name().equals("name"))
                .flatMap(part -> Stream.ofNullable(part.value()));
        // The form is [kind[:modifiers]=]name[:rename].
        Stream<String> byOption = flags.values("-l").stream()
                .flatMap(value ->
                        Stream.of(value.substring(value.indexOf('=') + 1).split(":", -1)));
        return Stream.concat(byAttribute, byOption).filter(name -> !name.isEmpty());
    }

    /** rustc copies a static library into the crate, where the linker cannot tell that it came from a file. */
    private static Stream<Path> nativeLibraries(Flags flags, Outline outline) {
        return libraryNames(flags, outline)
                .flatMap(name -> Stream.concat(flags.compiler.target().libraryFiles(name).stream(), Stream.of(name)))
                .flatMap(file -> flags.searchPath().stream().map(folder -> Folders.resolve(folder, file)));
    }

    /** A crate that is found may bring in others, from any of the folders. */
    private static Stream<Path> crates(Inputs inputs, Flags flags, Outline outline) {
        List<String> names = Stream.concat(
                        flags.values("--extern").stream().map(value -> value.split("=", 2)[0]),
                        outline.all(Item.Kind.CRATE)
                                .map(item -> item.tokens().getFirst().name()))
                .filter(name -> !name.matches("std|core|alloc|self"))
                .toList();
        // A procedural macro is a shared library.
        List<String> patterns = Stream.concat(
                        names.isEmpty() ? Stream.empty() : Stream.of("lib*.rlib", "lib*.rmeta"),
                        names.stream().map(name -> Target.ofHost().sharedLibrary(name + "*")))
                .toList();
        Stream<Path> found = Stream.concat(
                        flags.searchPath().stream(),
                        flags.externFiles().stream().map(Folders::parent))
                .distinct()
                .flatMap(folder ->
                        patterns.stream().flatMap(pattern -> inputs.glob(Glob.under(folder, pattern)).stream()));
        return Stream.concat(flags.externFiles().stream(), found);
    }
}
