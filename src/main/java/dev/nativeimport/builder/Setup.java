package dev.nativeimport.builder;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.cache.Draft;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.project.Layers;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.settings.Situation;
import dev.nativeimport.source.DepFile;
import dev.nativeimport.toolchain.Compiler;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.Log;
import dev.nativeimport.toolchain.Purpose;
import dev.nativeimport.toolchain.Toolchain;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Makes the job that a toolchain gets for an order, in one draft. */
record Setup(Order order, boolean force, Log log, Draft draft) {
    /** Returns the settings from the files. The compiler is sought only if a rule asks for it. */
    Config settings(Layers layers, Toolchain toolchain) {
        return layers.under(
                order.destination, () -> tool(toolchain.compiler(job(layers.beforeCompiler(order.destination)))));
    }

    private static Situation.Tool tool(Compiler compiler) {
        return new Situation.Tool(
                compiler.family().name().toLowerCase(Locale.ROOT),
                compiler.target().destination());
    }

    Job job(Config files) {
        Config config = files.then(order.ambient).with(Key.FORCE, force, "");
        if (order.purpose == Purpose.FOR_A_BUNDLE) {
            config = config.with(Key.PROFILE, false, "").with(Key.COVERAGE, false, "");
        }
        List<Path> jarIncludes = jarIncludes(config, draft.inputs());
        jarIncludes.forEach(draft.cache()::borrow);
        return new Job(
                order.module,
                order.module.file(),
                config,
                draft.cache(),
                draft,
                log,
                order.latest(),
                order.declared,
                jarIncludes,
                order.purpose,
                order.destination);
    }

    private List<Path> jarIncludes(Config config, Inputs inputs) {
        List<Path> folders = new ArrayList<>();
        for (String name : config.list(Key.CLASSPATH_INCLUDES)) {
            List<Path> found = order.project.classPathFolders(name, inputs);
            if (found.isEmpty()) {
                throw new ConfigException(config.origin(Key.CLASSPATH_INCLUDES, name)
                        + ": no jar or folder on the class path has the folder " + name
                        + ". Add the dependency that ships it, or correct the name.");
            }
            folders.addAll(found);
        }
        return folders;
    }

    /** Records the files that the user says the module depends on, and returns them. */
    List<Path> depends(Job job) {
        List<Path> files = new ArrayList<>(DepFile.record(order.module, job.inputs(), log::warn));
        DepFile.places(order.module).stream().filter(Files::exists).forEach(files::add);
        for (String pattern : job.config().list(Key.DEPENDS)) {
            files.addAll(DepFile.record(pattern, job.config().origin(Key.DEPENDS, pattern), job.inputs(), log::warn));
        }
        log.dependsOn(
                files.stream().map(file -> file + " " + Inputs.digest(file)).collect(joining("\n")));
        return files;
    }
}
