package dev.nativeimport.toolchain.rust;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.abi.Layouts;
import dev.nativeimport.abi.Member;
import dev.nativeimport.abi.Obstacles;
import dev.nativeimport.abi.Signature;
import dev.nativeimport.abi.Type;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.debuginfo.Symbol;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.host.Command;
import dev.nativeimport.host.Host;
import dev.nativeimport.host.Words;
import dev.nativeimport.inputs.Fact;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.toolchain.Compiler;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.MakeRule;
import dev.nativeimport.toolchain.Product;
import dev.nativeimport.toolchain.Surface;
import dev.nativeimport.toolchain.Toolchain;
import dev.nativeimport.toolchain.c.Link;
import dev.nativeimport.toolchain.c.PkgConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds Rust modules. */
public final class RustToolchain implements Toolchain {
    private static final String CRATE = "nativeimport_module";
    private static final String RLIB = "lib" + CRATE + ".rlib";
    private static final String REMEDY =
            "Install Rust (on Debian or Ubuntu: apt install rustc), or name the compiler in RUSTC.";

    @Override
    public Compiler compiler(Job job) {
        List<String> chosen = job.config().list(Key.COMPILER);
        List<String> words = chosen.stream().anyMatch(word -> word.contains("rustc"))
                ? chosen
                : job.words("RUSTC").isEmpty() ? List.of("rustc") : job.words("RUSTC");
        Entry entry = job.step("compiler", "rust", Words.join(words), null, draft -> {
            Compiler.recordPrograms(words, job.environment(), draft.inputs(), REMEDY);
            Command.Result result = job.run(draft, join(words, List.of("-vV")));
            if (!result.succeeded()) {
                throw result.failure(Words.join(words) + " does not work. " + REMEDY);
            }
            result.text()
                    .lines()
                    .map(line -> line.split(": ", 2))
                    .filter(parts -> parts.length == 2)
                    .forEach(parts -> draft.note(parts[0], parts[1]));
            // Under rustup, the program on the PATH only chooses the real one.
            Path real = Path.of(
                    job.run(draft, join(words, List.of("--print", "sysroot")))
                            .text()
                            .strip(),
                    "bin",
                    "rustc");
            Path choice = Path.of(
                    Objects.toString(draft.inputs().variable("RUSTUP_HOME"), Folders.home() + "/.rustup"),
                    "settings.toml");
            draft.inputs().variable("RUSTUP_TOOLCHAIN");
            Stream.of(real, choice)
                    .map(Path::toAbsolutePath)
                    .filter(draft.inputs()::lookedAt)
                    .forEach(draft.inputs()::usedBinary);
        });
        List<String> arguments = job.config().list(Key.COMPILE_ARGS);
        String target = String.join(" ", arguments).replaceFirst("^(?:.*--target[ =](\\S+))?.*", "$1");
        return new Compiler(
                words,
                "rustc",
                entry.note("release"),
                target.isEmpty() ? entry.note("host") : target,
                List.of(),
                List.of(),
                entry.facts());
    }

    @Override
    public Product build(Job job) throws IOException {
        Config config = job.config();
        for (Key key : List.of(Key.SOURCES, Key.INCLUDE_DIRS, Key.PARALLEL, Key.EXPORT, Key.PROFILE, Key.COVERAGE)) {
            if (config.has(key) && !config.text(key).equals("false")) {
                job.log()
                        .warn(config.effective(key).getFirst().origin() + ": " + key + " has no effect on "
                                + job.module().name() + ", which is Rust.");
            }
        }
        TextFile.requireUtf8(job.source());
        Compiler compiler = compiler(job);
        List<String> flags = join(compiler.words(), flags(job, compiler));
        Entry crate = crate(job, compiler, flags);
        String source = TextFile.decode(job.inputs().read(job.source(), Limits.SOURCE_FILE));
        List<Item> items = Item.scan(source);

        Surface surface = new Surface();
        Map<RustShim, Item> shims = new LinkedHashMap<>();
        for (Item item : items.stream().filter(item -> !item.foreign()).toList()) {
            RustShim shim = new RustShim(item, shims.size());
            String reason = item.generic() ? "it is generic or async" : Obstacles.of(shim.signature);
            if (reason == null) {
                shims.put(shim, item);
            } else {
                surface.leaveOut(item.javaName(), reason);
            }
        }
        link(job, flags, crate, shims.keySet().stream().map(RustShim::text).collect(joining("\n")));

        Library library = Library.read(job.library());
        Map<String, Symbol> symbols = new TreeMap<>();
        library.dynamicSymbols().stream()
                .filter(symbol -> symbol.isCode() || symbol.kind() == Symbol.Kind.DATA)
                .forEach(symbol -> symbols.put(symbol.name(), symbol));
        shims.forEach((shim, item) -> {
            // One that is missing was switched off by a #[cfg].
            if (symbols.remove(shim.symbol) != null) {
                surface.add(
                        new Member.Function(item.javaName(), shim.signature, new Member.Symbol(shim.symbol, false))
                                .through(shim.symbol, shim.signature),
                        _ -> null);
            }
        });
        symbols.values().stream()
                .filter(symbol -> !symbol.name().matches("_*rust_.*|_init|_fini") && !surface.has(symbol.name()))
                .forEach(symbol -> exported(library, symbol, source, items, surface));
        items.stream()
                .filter(item -> item.foreign() && item.conditions().isEmpty() && !surface.has(item.javaName()))
                .forEach(item -> surface.leaveOut(item.javaName(), "it is extern and not #[no_mangle]"));
        Map<String, String> comments =
                items.stream().collect(Collectors.toMap(Item::javaName, Item::comment, (first, _) -> first));
        return new Product(
                surface.finish(library),
                comments,
                crate.note("files").lines().map(Path::of).toList(),
                compiler.target());
    }

    private static List<String> flags(Job job, Compiler compiler) {
        Config config = job.config();
        boolean debug = config.text(Key.OPTIMIZE).equals("debug");
        List<String> flags = new ArrayList<>(List.of("-Copt-level=" + (debug ? 0 : 3)));
        if (config.text(Key.OPTIMIZE).equals("native")
                && !job.shipping()
                && compiler.arch().equals(Host.arch())) {
            flags.add("-Ctarget-cpu=native");
            job.inputs().observe(Fact.Kind.CPU, "");
        }
        flags.addAll(job.words("RUSTFLAGS"));
        config.list(Key.DEFINE_MACROS)
                .forEach(macro ->
                        flags.add("--cfg=" + (macro.contains("=\"") ? macro : macro.replaceFirst("=(.*)", "=\"$1\""))));
        flags.addAll(config.list(Key.COMPILE_ARGS));
        flags.add("-Cdebuginfo=2");
        if (job.shipping()) {
            flags.addAll(List.of(
                    "--remap-path-prefix=" + job.module().root() + "=.",
                    "--remap-path-prefix=" + job.cache().store() + "=generated"));
        }
        return flags;
    }

    private static Entry crate(Job job, Compiler compiler, List<String> flags) {
        String edition =
                job.config().text(Key.STD).matches("20\\d\\d") ? job.config().text(Key.STD) : "2021";
        if (job.config().has(Key.STD) && !edition.equals(job.config().text(Key.STD))) {
            job.log()
                    .warn(job.config().effective(Key.STD).getFirst().origin() + ": std is no Rust edition, so "
                            + job.module().name() + " uses " + edition + ".");
        }
        List<String> words = join(
                flags,
                List.of(
                        "--crate-type=rlib",
                        "--crate-name=" + CRATE,
                        "--edition=" + edition,
                        job.source().toString()));
        return job.step(
                "crate",
                job.source() + "\n" + Words.join(words) + (words.contains("-Ctarget-cpu=native") ? Host.cpu() : ""),
                job.source(),
                draft -> {
                    Path rule = draft.scratch().resolve(CRATE + ".d");
                    Command.Result result = job.run(
                            draft,
                            join(
                                    words,
                                    List.of(
                                            "--emit=link,dep-info",
                                            "--out-dir",
                                            draft.scratch().toString())));
                    if (!result.succeeded()) {
                        throw result.failure("cannot compile " + job.module().name() + ":");
                    }
                    job.log().relay("crate", result.errors());
                    Files.move(draft.scratch().resolve(RLIB), draft.output().resolve(RLIB));
                    List<Path> files = MakeRule.prerequisites(rule).stream()
                            .map(name -> Folders.resolve(job.module().folder(), name))
                            .toList();
                    files.forEach(draft.inputs()::used);
                    // What env! has read.
                    Files.readAllLines(rule).stream()
                            .filter(line -> line.startsWith("# env-dep:"))
                            .forEach(line ->
                                    draft.inputs().variable(line.substring(10).split("=", -1)[0]));
                    draft.inputs().addAll(compiler.facts());
                    draft.note("files", files.stream().map(Path::toString).collect(joining("\n")));
                });
    }

    private static void link(Job job, List<String> flags, Entry crate, String shims) throws IOException {
        List<String> libraries = Link.libraryArguments(job, PkgConfig.of(job));
        List<String> words = new ArrayList<>(flags);
        words.addAll(List.of(
                "--crate-type=cdylib",
                "--crate-name=nativeimport_shims",
                "--edition=2021",
                "--extern",
                CRATE + "=" + crate.file(RLIB),
                "-Clink-arg=-Wl,-z,defs,-z,now,-Bsymbolic"));
        libraries.forEach(word -> words.add("-Clink-arg=" + word));
        Path built = job.draft().scratch().resolve(job.library().getFileName());
        words.addAll(List.of(
                "-o",
                built.toString(),
                job.text(
                                "nativeimport-shims.rs",
                                TextFile.resource(RustToolchain.class, "shim-prelude.rs") + "\n" + shims)
                        .toString()));
        Command.Result result = job.run(job.draft(), words);
        if (!result.succeeded()) {
            throw result.failure("cannot link " + job.module().name() + ":");
        }
        Files.move(built, job.library());
        Link.recordLibraries(
                job,
                libraries,
                Stream.of("/usr/local/lib", "/usr/lib/" + Host.arch() + "-linux-gnu", "/usr/lib64", "/usr/lib")
                        .map(Path::of)
                        .toList());
    }

    private static void exported(Library library, Symbol symbol, String source, List<Item> items, Surface surface) {
        Library.Declaration declaration = library.declaration(symbol, _ -> true);
        Member.Symbol place = new Member.Symbol(symbol.name(), false);
        if (declaration == null) {
            surface.leaveOut(symbol.name(), "it has no debug info");
        } else if (!symbol.isCode() || !(declaration.type() instanceof Type.Callback(String _, Signature found))) {
            surface.add(
                    new Member.Variable(
                            symbol.name(),
                            declaration.type(),
                            place,
                            !Pattern.compile("static\\s+mut\\s+" + Pattern.quote(symbol.name()) + "\\b")
                                    .matcher(source)
                                    .find()),
                    library::resolve);
        } else if (found.types().stream()
                .anyMatch(type -> !Layouts.natural(type) || type.spelling().startsWith("&"))) {
            surface.leaveOut(
                    symbol.name(), "it passes a slice, or a struct that is packed, over-aligned or not #[repr(C)]");
        } else {
            // To the compiler, c_char is only another name for a byte.
            List<String> written = items.stream()
                    .filter(item -> item.name().equals(declaration.name()))
                    .limit(1)
                    .flatMap(item -> Stream.concat(Stream.of(item.result()), item.parameters().stream()))
                    .toList();
            List<Type> types = IntStream.range(0, found.types().size())
                    .mapToObj(i -> found.types().get(i) instanceof Type.Pointer pointer
                                    && pointer.target() instanceof Type.Scalar byteType
                                    && byteType.size() == 1
                                    && (i < written.size() ? written.get(i).contains("c_char") : byteType.signed())
                            ? new Type.Pointer(Type.Scalar.CHAR, pointer.readOnly())
                            : found.types().get(i))
                    .toList();
            surface.add(
                    new Member.Function(
                            symbol.name(), found.withTypes(types), place, "", null, library.isBrief(symbol)),
                    library::resolve);
        }
    }

    private static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
