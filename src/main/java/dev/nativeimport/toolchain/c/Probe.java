package dev.nativeimport.toolchain.c;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.nativeimport.abi.Api;
import dev.nativeimport.abi.Member;
import dev.nativeimport.abi.Signature;
import dev.nativeimport.abi.Type;
import dev.nativeimport.cache.Draft;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.debuginfo.Symbol;
import dev.nativeimport.files.Limits;
import dev.nativeimport.host.Command;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.Surface;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Survey}. The probe library is read as a file and never loaded. */
final class Probe {
    private static final String MARK = "nativeimport-probe";
    private static final Pattern REFUSED = Pattern.compile(MARK + ":(\\d+):");

    final Path rule;
    final Set<String> headers = new TreeSet<>();

    private final Job job;
    private final Flags flags;
    private final Draft draft;
    private final Surface surface = new Surface();
    private final List<Question> questions = new ArrayList<>();

    /** Asks for the value of a macro, or else for the type of a name. */
    private record Question(
            String name,
            boolean value,
            boolean exported,
            @Nullable Declaration declaration) {}

    Probe(Job job, Flags flags, Draft draft) {
        this.job = job;
        this.flags = flags;
        this.draft = draft;
        this.rule = draft.scratch().resolve("probe.d");
    }

    Api run() throws IOException {
        Path preprocessed = draft.scratch().resolve("probe.i");
        Command.Result result = job.run(
                draft,
                flags.command(List.of(
                        "-w",
                        "-E",
                        "-dD",
                        "-MD",
                        "-MT",
                        "probe",
                        "-MF",
                        rule.toString(),
                        "-o",
                        preprocessed.toString(),
                        "-x",
                        flags.dialect.language,
                        job.source().toString())));
        if (!result.succeeded()) {
            throw result.failure("cannot preprocess " + job.module().name() + ":");
        }
        Map<String, String> refusals =
                gather(new Outline(new String(Limits.read(preprocessed, Limits.SOURCE_FILE), UTF_8)));
        if (questions.isEmpty()) {
            return new Api(List.of(), List.of(), refusals, List.of(), false);
        }
        Library library = Library.read(compile());
        Map<String, Symbol> symbols = new HashMap<>();
        library.symbols().forEach(symbol -> symbols.put(symbol.name(), symbol));
        for (int i = 0; i < questions.size(); i++) {
            Symbol symbol = symbols.get(Surface.OURS + i);
            Library.Declaration answer = symbol == null ? null : library.declaration(symbol, _ -> true);
            if (symbol != null && answer != null && !surface.has(questions.get(i).name)) {
                take(questions.get(i), answer, library, symbol);
            }
        }
        for (Question question : questions) {
            if (question.exported && !surface.has(question.name)) {
                surface.leaveOut(
                        question.name,
                        question.declaration == null
                                ? "it is a macro that is neither a constant nor a function"
                                : "it has no single, fixed address: it is thread-local, overloaded or built in");
            }
        }
        refusals.forEach(surface::leaveOut);
        return surface.finish(library);
    }

    /** Lists the questions, and returns the reasons for exported names that get none. */
    private Map<String, String> gather(Outline outline) {
        Predicate<String> exported = job.exports();
        Map<String, Declaration> declared = new TreeMap<>();
        for (Declaration declaration : outline.declarations) {
            // In the source itself, only what is declared and left to a library can need exporting.
            boolean elsewhere = declaration.tokens.contains("extern")
                    || (declaration.nameIndex() >= 0 && !declaration.defined && !declaration.tokens.contains("static"));
            if (!declaration.nested
                    && (elsewhere || !declaration.file.equals(job.source().toString()))) {
                declaration.names().forEach(name -> declared.putIfAbsent(name, declaration));
            }
        }
        declared.forEach((name, declaration) -> {
            if (exported.test(name) && !name.equals("operator")) {
                questions.add(new Question(name, false, true, declaration));
                headers.add(declaration.file);
            }
        });
        Map<String, String> refusals = new TreeMap<>();
        Macros macros = new Macros(outline.directives);
        macros.defined.forEach((name, macro) -> {
            boolean inFile = !macro.place().file().startsWith("<");
            boolean asked = inFile && exported.test(name) && !declared.containsKey(name);
            if (asked && macro.takesArguments()) {
                refusals.put(name, "it is a macro with arguments; call it from a function of the module");
            } else if ((asked
                            || (inFile
                                    && !macro.place().system()
                                    && flags.isOwn(macro.place().file())))
                    && macros.mayBeValue(name)) {
                // An exported macro may be another name for a function, as with large-file variants.
                Declaration alias = asked ? declared.get(macro.body()) : null;
                questions.add(new Question(name, alias == null, asked, alias));
                if (asked) {
                    headers.add(macro.place().file());
                }
            }
        });
        return refusals;
    }

    /** Compiles the questions until the compiler refuses none. Each has a line and a function to itself. */
    private Path compile() throws IOException {
        Path source = draft.scratch().resolve("probe" + flags.dialect.ending());
        Path library = draft.scratch().resolve("probe.so");
        List<String> words =
                new ArrayList<>(List.of("-w", "-O0", "-fno-lto", "-shared", "-nostdlib", "-o", library.toString()));
        words.addAll(
                flags.compiler.isClang()
                        ? List.of("-ferror-limit=0", "-fno-caret-diagnostics")
                        : List.of(
                                "-fmax-errors=0",
                                "-fwhole-program",
                                "-ftrack-macro-expansion=0",
                                "-fdiagnostics-plain-output"));
        words.addAll(Unit.include(job, job.source()));
        words.addAll(List.of("-x", flags.dialect.language, source.toString()));
        for (Set<Integer> refused = new HashSet<>(); ; ) {
            Files.writeString(
                    source,
                    IntStream.range(0, questions.size())
                            .mapToObj(i -> refused.contains(i) ? "" : line(i))
                            .collect(joining("\n", "#line 1 \"" + MARK + "\"\n", "\n")));
            Command.Result result = job.run(
                    draft,
                    flags.command(words).stream()
                            .filter(word -> !word.matches("-Wfatal-errors|-pedantic-errors"))
                            .toList());
            if (result.succeeded()) {
                return library;
            }
            if (!refused.addAll(REFUSED.matcher(result.errors())
                    .results()
                    .map(match -> Integer.parseInt(match.group(1)) - 1)
                    .toList())) {
                throw result.failure(
                        "cannot learn the constants of " + job.module().name() + ":");
            }
        }
    }

    private String line(int number) {
        Question question = questions.get(number);
        String variable = question.value
                ? (flags.dialect == Dialect.C ? "const" : "constexpr")
                        + " __typeof__(%3$s) %1$s%2$d __asm__(\"%1$s%2$d\") = %3$s"
                : "__typeof__(%3$s) *%1$s%2$d __asm__(\"%1$s%2$d\") = &%3$s";
        return ("__attribute__((__used__)) void %1$sask_%2$d(void) { __attribute__((__used__)) static " + variable
                        + "; }")
                .formatted(Surface.OURS, number, question.name);
    }

    private void take(Question question, Library.Declaration answer, Library library, Symbol symbol) {
        String name = question.name;
        Type type = answer.type();
        Member.Symbol address = new Member.Symbol(Survey.ADDRESS + name, true);
        if (question.declaration != null
                && question.declaration.nameIndex() >= 0
                && type instanceof Type.Callback function) {
            surface.add(
                    new Member.Function(
                            name, named(function.signature(), question.declaration.parameterNames()), address),
                    library::resolve);
        } else if (!question.value) {
            surface.add(
                    new Member.Variable(
                            name,
                            library.pointeeOf(symbol),
                            address,
                            type instanceof Type.Pointer pointer && pointer.readOnly()),
                    library::resolve);
        } else if (library.content(symbol) instanceof byte[] bytes) {
            boolean string = type instanceof Type.Array array
                    && array.element().size() == 1
                    && array.element() instanceof Type.Scalar
                    && bytes.length > 0;
            String value = new String(bytes, 0, bytes.length - (string ? 1 : 0), ISO_8859_1);
            surface.add(
                    new Member.Constant(name, string ? new Type.Text("const char *") : type, value), library::resolve);
        } else if (!(type instanceof Type.Array)) {
            // An address is known only once the library is loaded.
            surface.add(
                    new Member.Variable(name, type, new Member.Symbol(Survey.VALUE + name, false), true),
                    library::resolve);
        }
    }

    private static Signature named(Signature signature, List<String> names) {
        List<Signature.Parameter> parameters = IntStream.range(
                        0, signature.parameters().size())
                .mapToObj(i -> new Signature.Parameter(
                        i < names.size() ? names.get(i) : "",
                        signature.parameters().get(i).type()))
                .toList();
        return new Signature(signature.result(), parameters, signature.variadic());
    }
}
