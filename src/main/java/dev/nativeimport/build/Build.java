package dev.nativeimport.build;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.abi.Api;
import dev.nativeimport.cache.Draft;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.cache.Recipe;
import dev.nativeimport.codegen.GeneratedClass;
import dev.nativeimport.codegen.Unions;
import dev.nativeimport.console.Messages;
import dev.nativeimport.console.Progress;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.events.Events;
import dev.nativeimport.files.Digests;
import dev.nativeimport.host.Host;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.objectfile.FormatException;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.source.DepFile;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.source.Template;
import dev.nativeimport.stored.ApiWriter;
import dev.nativeimport.target.Target;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.Log;
import dev.nativeimport.toolchain.Product;
import dev.nativeimport.toolchain.Purpose;
import dev.nativeimport.toolchain.Toolchain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** One build of one module: the stages in order. */
final class Build implements Recipe {
    static final String ALL_SETTINGS = "all-settings";

    private final Pipeline pipeline;
    private final ModuleSource module;
    private final Config preview;
    private final boolean force;
    private final Log log = new Log();
    private UnaryOperator<String> rewording = UnaryOperator.identity();

    Build(Pipeline pipeline, Config preview, boolean force) {
        this.pipeline = pipeline;
        this.module = pipeline.module;
        this.preview = preview;
        this.force = force;
    }

    Entry run() {
        Host.CURRENT.requireSupported();
        if (preview.flag(Key.VERBOSE)) {
            Messages.say("building " + module.name() + ": "
                    + (force ? "force is set" : String.join("; ", pipeline.reasons())));
        }
        Events.Span span = Events.build(module.name());
        Entry entry = null;
        try (Progress _ = Progress.of("building " + module.name())) {
            entry = pipeline.cache.build(pipeline.request, force, this);
            return entry;
        } finally {
            span.end(entry != null);
            log.print(rewording);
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
                    ? e
                    : new BuildException(e.summary(), e.command(), rewording.apply(e.diagnostics()));
        }
    }

    private void stages(Draft draft) throws IOException {
        Inputs inputs = draft.inputs();
        // Source text, and the sources of jars and bundles, lie in the cache themselves.
        draft.cache().borrow(module.file());
        Toolchain toolchain = Language.of(module).toolchain();
        Layers layers = new Layers(module, inputs);
        Config files = layers.resolve(() -> toolchain.compiler(job(draft, module.file(), layers.resolve(null))));
        Job job = job(draft, module.file(), files);
        Config config = job.config();
        if (config.flag(Key.KEEP_TEMPS)) {
            draft.keepScratch();
        }
        hook(Key.BEFORE_BUILD, job);
        draft.settle();

        Set<Path> own = new LinkedHashSet<>(layers.files);
        own.add(module.file());
        List<Path> depends = depends(job);
        own.addAll(depends);
        log.dependsOn(
                depends.stream().map(file -> file + " " + Inputs.digest(file)).collect(joining("\n")));
        Product product = toolchain.build(module.isTemplate() ? job.with(render(job, layers.sourceText), config) : job);
        Api api = Unions.withOverflowLeftOut(Bindings.apply(product.api(), config, log, module.name()));
        hook(Key.AFTER_BUILD, job);

        own.addAll(product.ownFiles());
        String javaSource =
                GeneratedClass.source(module.name(), module.file().getFileName().toString(), api, product.comments());
        Files.write(draft.output().resolve(Built.SIGNATURES), ApiWriter.write(api));
        Files.write(
                draft.output().resolve(Built.SETTINGS),
                files.only(Key.Reach.RUNNING).then(measuring(files)).encode());
        Files.write(draft.output().resolve(ALL_SETTINGS), files.encode());
        Files.writeString(draft.output().resolve(Built.JAVA_SOURCE), javaSource);
        draft.note(Built.JAVA_DIGEST_NOTE, Digests.sha256(javaSource));
        draft.note(Built.SOURCE_DIGEST_NOTE, Inputs.digest(module.file()));
        draft.note(Built.TARGET_NOTE, product.target().platform());
        draft.note(Built.FILES_NOTE, own.stream().map(Path::toString).collect(joining("\n")));
    }

    /** The settings that change a build and also matter once it runs. */
    private static Config measuring(Config files) {
        return new Config(files.all().stream()
                .filter(set -> set.key() == Key.PROFILE || set.key() == Key.COVERAGE)
                .toList());
    }

    private Job job(Draft draft, Path source, Config files) {
        Config config = files.then(pipeline.ambient).with(Key.FORCE, force, "");
        if (pipeline.shipping) {
            config = config.with(Key.PROFILE, false, "").with(Key.COVERAGE, false, "");
        }
        List<Path> jarIncludes = pipeline.jarIncludes(config, draft.inputs());
        jarIncludes.forEach(draft.cache()::borrow);
        return new Job(
                module,
                source,
                config,
                draft.cache(),
                draft,
                log,
                pipeline.latest(),
                pipeline.declared,
                jarIncludes,
                pipeline.shipping ? Purpose.FOR_A_BUNDLE : Purpose.LOCAL);
    }

    private void hook(Key key, Job job) throws IOException {
        if (job.config().has(key) && !pipeline.bundled) {
            Map<String, String> environment = job.environment();
            environment.put(Hooks.MODULE, module.name());
            if (key == Key.AFTER_BUILD) {
                environment.put(Hooks.LIBRARY, job.library(Target.ofHost()).toString());
            }
            Hooks.run(
                    key,
                    job.config(),
                    environment,
                    job.draft().scratch(),
                    command -> job.draft().append(Job.COMMANDS_NOTE, command.toString()));
        }
    }

    private List<Path> depends(Job job) {
        List<Path> files = new ArrayList<>(DepFile.record(module, job.inputs(), log::warn));
        DepFile.places(module).stream().filter(Files::exists).forEach(files::add);
        for (String pattern : job.config().list(Key.DEPENDS)) {
            files.addAll(DepFile.record(pattern, job.config().origin(Key.DEPENDS, pattern), job.inputs(), log::warn));
        }
        return files;
    }

    private Path render(Job job, String text) {
        Template template = Template.render(module.file(), text, job.config().table(Key.TEMPLATE));
        Path rendered = job.text(module.fileName(), template.text());
        rewording = diagnostics -> template.retell(diagnostics, rendered);
        return rendered;
    }
}
