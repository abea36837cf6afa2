package dev.nativeimport.cli;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.builder.Cleaner;
import dev.nativeimport.builder.Leased;
import dev.nativeimport.builder.Order;
import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Release;
import dev.nativeimport.cache.Sweeper;
import dev.nativeimport.console.Messages;
import dev.nativeimport.cruntime.CrashLog;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.files.CodeSources;
import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Threads;
import dev.nativeimport.project.Finder;
import dev.nativeimport.project.Project;
import dev.nativeimport.settings.Key;
import dev.nativeimport.shipping.AppJar;
import dev.nativeimport.shipping.Bundles;
import dev.nativeimport.shipping.CompileCommands;
import dev.nativeimport.shipping.GeneratedSources;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.targets.Destination;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands and their help. */
@Command(
        name = "nativeimport",
        version = "nativeimport " + Release.VERSION,
        mixinStandardHelpOptions = true,
        synopsisSubcommandLabel = "COMMAND",
        description = "Import a native source file as a Java class: demo/Fast.c is demo.Fast.",
        footer = {
            "",
            "Start with:  nativeimport run demo/Main.java",
            "Each command has its own --help. Options go before the program.",
            "Exit status: the program's own; 1 for a failed build; 2 for wrong usage."
        })
final class Commands {
    private static final String MODULE = "A class name such as demo.Fast, or the path of its source.";
    private static final String MODULES = MODULE + " Default: every module.";
    private static final String PROGRAM = "The program's Java source, then its arguments.";

    private static final String REPORTS =
            "The folder for the report. Default: nativeimport-reports, under target if there is one.";

    private final Class<?> mainClass;
    private @Nullable Launch launch;

    static final class BundleVersion {
        @Option(
                names = "--bundle-version",
                paramLabel = "VERSION",
                description = "The version that origin() reports. Default: that of nativeimport.")
        String text = Release.VERSION;
    }

    static final class Targets {
        @Option(
                names = "--target",
                paramLabel = "PLATFORM[,...]",
                description =
                        "Build for these: linux-x86_64, linux-aarch64, either with -musl, windows-x86_64, macos-aarch64, macos-x86_64.")
        List<String> names = new ArrayList<>();

        List<Destination> chosen() {
            try {
                return Destination.parse(names, "--target");
            } catch (ConfigException e) {
                throw new UsageException(e.getMessage());
            }
        }
    }

    private Commands(Class<?> mainClass) {
        this.mainClass = mainClass;
    }

    /** Runs a command and exits, unless it is one that launches a program: that is returned. */
    static Launch execute(String[] arguments, Class<?> mainClass) throws InterruptedException {
        Commands commands = new Commands(mainClass);
        CommandLine line = new CommandLine(commands).setExpandAtFiles(false);
        Stream.of("run", "profile", "coverage")
                .map(line.getSubcommands()::get)
                .forEach(command -> command.setStopAtPositional(true));
        int status;
        try {
            CommandLine.ParseResult parsed = line.parseArgs(arguments);
            if (!parsed.hasSubcommand() && !parsed.isUsageHelpRequested() && !parsed.isVersionHelpRequested()) {
                throw new CommandLine.ParameterException(line, "Give a command.");
            }
            status = new CommandLine.RunLast().execute(parsed);
        } catch (CommandLine.ParameterException e) {
            Messages.say(String.valueOf(e.getMessage()));
            if (String.valueOf(e.getMessage()).contains("'-D")
                    || String.valueOf(e.getMessage()).contains("'-X")) {
                Messages.say("options for the JVM go in the environment variable JAVA_OPTS.");
            }
            CommandLine.UnmatchedArgumentException.printSuggestions(e, System.err);
            e.getCommandLine().usage(System.err);
            status = 2;
        } catch (CommandLine.ExecutionException e) {
            if (e.getCause() instanceof IOException fault) {
                Messages.say("cannot use " + Folders.describe(fault));
            } else if (e.getCause() instanceof NativeImportException ours) {
                Messages.say(String.valueOf(ours.getMessage()));
            } else {
                throw Threads.rethrow(requireNonNull(e.getCause()));
            }
            status = 1;
        }
        if (commands.launch == null) {
            Sweeper.finish();
            System.exit(status);
        }
        return requireNonNull(commands.launch);
    }

    @Command(
            name = "run",
            description =
                    "Run a Java program from its source. Modules and Java sources beside it are compiled as needed, and cached.")
    void run(
            @Mixin Options options,
            @Option(
                            names = "--watch",
                            description =
                                    "Reload modules when they change. Run the program again when Java sources change, or after it has ended.")
                    boolean watch,
            @Parameters(arity = "1..*", paramLabel = "FILE.java [ARG]", hideParamSyntax = true, description = PROGRAM)
                    List<String> program)
            throws IOException, InterruptedException {
        if (watch) {
            new WatchLoop(options, program, mainClass).run();
        }
        launch = new Launch(options, program);
    }

    @Command(name = "build", description = "Build modules, and print the path of each library.")
    int build(
            @Mixin Options options,
            @Parameters(arity = "0..*", paramLabel = "MODULE", description = MODULES) @Nullable List<String> names) {
        Selection selection = select(options, names);
        selection
                .failures
                .forEach(selection.modules(), module -> selection.build(module).library())
                .forEach(System.out::println);
        return selection.finish();
    }

    @Command(
            name = "pin",
            description = "Write the exact versions of a Rust module's crates beside its source, as Fast.Cargo.lock.")
    void pin(@Mixin Options options, @Parameters(paramLabel = "MODULE", description = MODULE) String name)
            throws IOException {
        Selection selection = select(options, List.of(name));
        ModuleSource module = selection.module();
        String pins = selection.build(module).pins();
        if (pins == null || Cache.isInAStore(module.file())) {
            throw new UsageException(module.name()
                    + (pins == null
                            ? " has no crates to pin. Only a Rust module with the setting crates has."
                            : " comes from a jar. Pin it in the project that it was made from."));
        }
        Files.writeString(module.pins(), pins);
        Messages.say("wrote " + module.pins());
    }

    @Command(
            name = "generate",
            description = "Write the Java source of each module that has no declared class, for javac or an IDE.")
    int generate(
            @Mixin Options options,
            @Option(
                            names = {"-d", "--directory"},
                            required = true,
                            paramLabel = "DIR",
                            description = "The folder for the sources.")
                    Path directory,
            @Mixin Targets targets,
            @Parameters(arity = "0..*", paramLabel = "MODULE", description = MODULES) @Nullable List<String> names) {
        Selection selection = select(options, names);
        List<ModuleSource> modules = selection.modules();
        GeneratedSources.write(
                        selection.installation,
                        modules,
                        GeneratedSources.declaredAmong(modules, selection.installation),
                        directory.toAbsolutePath(),
                        targets.chosen(),
                        selection.failures)
                .forEach(file -> Messages.say("wrote " + file));
        return selection.finish();
    }

    @Command(
            name = "compile-commands",
            description = "Write the flags of each C and C++ file, for clangd, clang-tidy or an IDE. Builds nothing.")
    int compileCommands(
            @Mixin Options options,
            @Option(
                            names = {"-o", "--output"},
                            defaultValue = CompileCommands.FILE_NAME,
                            paramLabel = "FILE",
                            description = "The file to write. Default: " + CompileCommands.FILE_NAME + ".")
                    Path file,
            @Parameters(arity = "0..*", paramLabel = "MODULE", description = MODULES) @Nullable List<String> names)
            throws IOException {
        Selection selection = select(options, names);
        List<String> entries = CompileCommands.entries(selection.installation, selection.modules(), selection.failures);
        if (!entries.isEmpty() || selection.failures.modules().isEmpty()) {
            Path database = Folders.tidy(file.toAbsolutePath());
            CompileCommands.write(database, entries);
            Messages.say(database + " has " + entries.size() + (entries.size() == 1 ? " entry" : " entries"));
        }
        return selection.finish();
    }

    @Command(
            name = "inspect",
            description = "Show a module's functions, what is left out and why, and each setting with its origin.")
    void inspect(
            @Mixin Options options,
            @Mixin Targets targets,
            @Parameters(paramLabel = "MODULE", description = MODULE) String name) {
        Selection selection = select(options, List.of(name));
        ModuleSource module = selection.module();
        Project project = selection.installation.project();
        List<Order> orders = targets.chosen().stream()
                .map(target -> Order.forABundle(project, module, target))
                .toList();
        for (Order order : orders.isEmpty() ? List.of(new Order(project, module)) : orders) {
            try (Leased leased = Leased.of(order, selection.declaredNames(module))) {
                Reports.inspect(order, leased.build());
            }
        }
    }

    @Command(
            name = "explain",
            description =
                    "Say whether a module is fresh and, if not, which input changed; or where a JVM crashed. Builds nothing.")
    void explain(
            @Mixin Options options,
            @Parameters(paramLabel = "MODULE|LOG", description = MODULE + " Or a JVM's hs_err file.") String name)
            throws IOException {
        Path file = Folders.resolve(Folders.workingDirectory(), name);
        if (Reports.crashLog(file) instanceof CrashLog log) {
            Reports.explainCrash(
                    log, select(options, null).installation.project().cache());
            return;
        }
        try {
            Selection selection = select(options, List.of(name));
            Reports.explain(new Order(selection.installation.project(), selection.module()));
        } catch (UsageException e) {
            if (Reports.mayBeCrashLog(file)) {
                throw new UsageException(file + " is neither a module's source nor the log of a JVM's crash."
                        + " Give a module, or a file such as hs_err_pid1.log.");
            }
            throw name.endsWith(".log") ? new UsageException("there is no file " + file + ".") : e;
        }
    }

    @Command(name = "clean", description = "Remove what nativeimport has made: for some modules, or the whole cache.")
    int clean(
            @Mixin Options options,
            @Parameters(arity = "0..*", paramLabel = "MODULE", description = MODULE) @Nullable List<String> names) {
        Selection selection = select(options, names);
        Project project = selection.installation.project();
        Cache cache = project.cache();
        Cleaner cleaner = new Cleaner();
        long freed = 0;
        // The working directory may hold other people's projects, whose faults and hooks nobody asked for.
        for (ModuleSource module : selection.isEverything()
                ? new Finder(project).all(project.ownRoots(), (_, _) -> {})
                : selection.modules()) {
            freed += selection
                    .failures
                    .attempt(module, _ -> {
                        Order order = new Order(project, module);
                        return !selection.isEverything() || order.wasBuilt() ? cleaner.clean(order) : 0L;
                    })
                    .orElse(0L);
        }
        freed += selection.isEverything() ? Sweeper.cleanAll(cache) : 0;
        Messages.say("removed " + Reports.size(freed) + " from " + cache.folder());
        return selection.finish();
    }

    @Command(
            name = "doctor",
            description = "Report the JDK, the compilers and the cache, and build and call a small module.")
    int doctor(@Mixin Options options) {
        return Doctor.examine(select(options, null).installation);
    }

    @Command(
            name = "bundle",
            description =
                    "Write prebuilt libraries, with their sources and classes, into a class path folder. Each run may add platforms.")
    int bundle(
            @Mixin Options options,
            @Option(
                            names = {"-d", "--directory"},
                            required = true,
                            paramLabel = "DIR",
                            description = "The folder that will become the jar.")
                    Path directory,
            @Mixin BundleVersion version,
            @Mixin Targets targets,
            @Parameters(arity = "0..*", paramLabel = "MODULE", description = MODULES) @Nullable List<String> names) {
        Selection selection = select(options, names);
        new Bundles(selection.installation, directory.toAbsolutePath(), version.text, targets.chosen())
                .writeWithGeneratedClasses(selection.modules(), selection.failures)
                .forEach(Messages::say);
        return selection.finish();
    }

    @Command(name = "package", description = "Make one jar that runs with `java -jar` where there is no compiler.")
    void pack(
            @Mixin Options options,
            @Option(
                            names = {"-o", "--output"},
                            required = true,
                            paramLabel = "APP.jar",
                            description = "The jar to write.")
                    Path jar,
            @Mixin BundleVersion version,
            @Mixin Targets targets,
            @Parameters(paramLabel = "FILE.java", description = "The program's Java source.") String program)
            throws IOException {
        Launch packed = new Launch(options, List.of(program));
        if (!jar.toString().endsWith(".jar")) {
            throw new UsageException("-o " + jar + ": the name of the output must end in .jar.");
        }
        for (Path input : Stream.concat(options.classPath().stream(), Stream.ofNullable(CodeSources.of(Commands.class)))
                .toList()) {
            if (Files.exists(jar) && Files.exists(input) && Files.isSameFile(jar, input)) {
                throw new UsageException("-o " + jar + " would replace a jar that goes into it. Choose another name.");
            }
        }
        AppJar.write(
                packed.installation,
                packed.file,
                options.classPath(),
                jar.toAbsolutePath(),
                version.text,
                targets.chosen(),
                Messages::say);
        Messages.say("wrote " + jar);
    }

    @Command(
            name = "profile",
            description =
                    "Run a program with its modules instrumented. Print calls and times by function, and write a flame graph.")
    void profile(
            @Mixin Options options,
            @Option(
                            names = {"-o", "--output"},
                            paramLabel = "DIR",
                            description = REPORTS)
                    @Nullable
                    String folder,
            @Parameters(arity = "1..*", paramLabel = "FILE.java [ARG]", hideParamSyntax = true, description = PROGRAM)
                    List<String> program) {
        measure(Key.PROFILE, options, folder, program);
    }

    @Command(
            name = "coverage",
            description =
                    "Run a program and count the lines of its modules. Write lcov.info, cobertura.xml and index.html.")
    void coverage(
            @Mixin Options options,
            @Option(
                            names = {"-o", "--output"},
                            paramLabel = "DIR",
                            description = REPORTS)
                    @Nullable
                    String folder,
            @Parameters(arity = "1..*", paramLabel = "FILE.java [ARG]", hideParamSyntax = true, description = PROGRAM)
                    List<String> program) {
        measure(Key.COVERAGE, options, folder, program);
    }

    private void measure(Key kind, Options options, @Nullable String folder, List<String> program) {
        options.settings.addAll(
                folder == null ? List.of(kind + "=true") : List.of(kind + "=true", Key.REPORT_DIR + "=" + folder));
        launch = new Launch(options, program);
    }

    private static Selection select(Options options, @Nullable List<String> names) {
        return new Selection(options, names == null ? List.of() : names);
    }
}
