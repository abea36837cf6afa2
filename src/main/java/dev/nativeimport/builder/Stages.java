package dev.nativeimport.builder;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.cache.Draft;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.cache.Recipe;
import dev.nativeimport.codegen.GeneratedClass;
import dev.nativeimport.codegen.Unions;
import dev.nativeimport.console.Messages;
import dev.nativeimport.console.Progress;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.events.Events;
import dev.nativeimport.events.Span;
import dev.nativeimport.files.Digests;
import dev.nativeimport.host.Host;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.objectfile.FormatException;
import dev.nativeimport.project.Layers;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.source.Language;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.source.Template;
import dev.nativeimport.stored.ApiWriter;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.Log;
import dev.nativeimport.toolchain.Product;
import dev.nativeimport.toolchain.Purpose;
import dev.nativeimport.toolchain.Toolchain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** One build of one module. {@link #stages} has them in order. */
final class Stages implements Recipe {
    private final Order order;
    private final ModuleSource module;
    private final boolean force;
    private final Log log = new Log();
    private UnaryOperator<String> rewording = UnaryOperator.identity();

    private Stages(Order order, boolean force) {
        this.order = order;
        this.module = order.module;
        this.force = force;
    }

    /** {@code preview} are the settings as far as they are known before the build. */
    static Entry run(Order order, Config preview, boolean force) {
        Host.CURRENT.requireSupported();
        String name = order.module.name();
        if (preview.flag(Key.VERBOSE)) {
            Messages.say("building " + name + ": " + (force ? "force is set" : String.join("; ", order.reasons())));
        }
        Stages stages = new Stages(order, force);
        Span span = Events.build(name);
        Entry entry = null;
        try (Progress _ = Progress.of("building " + name)) {
            entry = order.cache.build(order.request, force, stages);
            return entry;
        } finally {
            span.end(entry != null);
            stages.log.print(stages.rewording);
        }
    }

    @Override
    public void make(Draft draft) throws IOException {
        try {
            stages(draft);
        } catch (FormatException e) {
            throw new BuildException("cannot read the library of " + module.name() + ": " + e.getMessage()
                    + ". Check for flags that change its debug info.");
        } catch (BuildException e) {
            throw rewording.apply(e.diagnostics()).equals(e.diagnostics())
                    ? WindowsPaths.advised(e, order)
                    : new BuildException(e.summary(), e.command(), rewording.apply(e.diagnostics()));
        }
    }

    private void stages(Draft draft) throws IOException {
        // Source text, and the sources of jars and bundles, lie in the cache themselves.
        draft.cache().borrow(module.file());
        Toolchain toolchain = Toolchains.of(module, order.destination);
        Layers layers = new Layers(module, draft.inputs());
        Setup setup = new Setup(order, force, log, draft);
        Config files = setup.settings(layers, toolchain);
        Toolchains.refuseCratesOfOthers(module, files);
        Job job = setup.job(files);
        if (job.config().flag(Key.KEEP_TEMPS)) {
            draft.keepScratch();
        }
        hook(Key.BEFORE_BUILD, job, Map.of());
        draft.settle();
        List<Path> depends = setup.depends(job);
        Product product =
                toolchain.build(module.isTemplate() ? job.with(render(job, layers.sourceText), job.config()) : job);
        FormerModules.forget(order, product.ownFiles());
        Api api = Unions.withOverflowLeftOut(
                BindingSettings.apply(product, job.config(), log, module.name(), Language.of(module) == Language.CPP));
        Path library = job.library(product.target());
        hook(Key.AFTER_BUILD, job, Map.of(Hooks.LIBRARY, library.toString()));
        draft.note(Build.LIBRARY_NOTE, library.getFileName().toString());
        describe(
                draft,
                api,
                product,
                files,
                Stream.of(layers.files, List.of(module.file()), depends, product.ownFiles())
                        .flatMap(List::stream));
    }

    /** Writes all that a {@link Build} reads. */
    private void describe(Draft draft, Api api, Product product, Config files, Stream<Path> ownFiles)
            throws IOException {
        String javaSource =
                GeneratedClass.source(module.name(), module.file().getFileName().toString(), api, product.comments());
        Files.write(draft.output().resolve(Build.SIGNATURES), ApiWriter.write(api));
        Files.write(
                draft.output().resolve(Build.SETTINGS),
                files.only(Key.Reach.RUNNING).then(measuring(files)).encode());
        Files.write(draft.output().resolve(Build.ALL_SETTINGS), files.encode());
        Files.writeString(draft.output().resolve(Build.JAVA_SOURCE), javaSource);
        if (order.purpose == Purpose.FOR_A_BUNDLE) {
            product.comments().forEach((name, comment) -> draft.note(Build.COMMENT_NOTE + name, comment));
        }
        draft.note(Build.JAVA_DIGEST_NOTE, Digests.sha256(javaSource));
        draft.note(Build.SOURCE_DIGEST_NOTE, Inputs.digest(module.file()));
        draft.note(Build.PLATFORM_NOTE, product.target().platform());
        LinkedFiles.note(draft, api.needs(), product.target());
        draft.note(Build.FILES_NOTE, ownFiles.distinct().map(Path::toString).collect(joining("\n")));
    }

    /** The settings that change a build and also matter once it runs. */
    private static Config measuring(Config files) {
        return new Config(files.all().stream()
                .filter(set -> set.key() == Key.PROFILE || set.key() == Key.COVERAGE)
                .toList());
    }

    private void hook(Key key, Job job, Map<String, String> variables) throws IOException {
        if (job.config().has(key) && order.purpose != Purpose.FROM_A_BUNDLE) {
            Map<String, String> environment = job.environment();
            environment.put(Hooks.MODULE, module.name());
            environment.putAll(variables);
            Hooks.run(
                    key,
                    job.config(),
                    environment,
                    job.draft().scratch(),
                    command -> job.draft().append(Job.COMMANDS_NOTE, command.toString()));
        }
    }

    private Path render(Job job, String text) {
        Template template = Template.render(module.file(), text, job.config().table(Key.TEMPLATE));
        Path rendered = job.text(module.fileName(), template.text());
        rewording = diagnostics -> template.retell(diagnostics, rendered);
        return rendered;
    }
}
