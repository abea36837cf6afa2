package dev.nativeimport.goals;

import dev.nativeimport.console.Messages;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.loader.Installation;
import dev.nativeimport.project.Finder;
import dev.nativeimport.settings.Config;
import dev.nativeimport.shipping.Bundles;
import dev.nativeimport.shipping.CompileCommands;
import dev.nativeimport.shipping.Failures;
import dev.nativeimport.shipping.GeneratedSources;
import dev.nativeimport.shipping.OtherLanguages;
import dev.nativeimport.source.ModuleSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Generates or bundles the modules of one source folder. */
final class Goal {
    private static final String OLDER_RELEASE = "(1\\.)?\\d|1\\d|2[0-4]";

    private final GoalRequest request;
    private final Failures failures;
    private final Installation installation;
    private final Bundles bundles;
    private final Outputs outputs;

    Goal(GoalRequest request, Failures failures) throws IOException {
        this.request = request;
        this.failures = failures;
        installation = new Installation(
                Config.EMPTY,
                Config.EMPTY,
                List.of(request.sources()),
                request.classPath().stream()
                        .filter(entry -> !entry.equals(request.classes()))
                        .toList(),
                ClassLoader.getPlatformClassLoader());
        installation.project().ambient().requireSound();
        bundles = new Bundles(installation, request.classes(), request.version(), request.targets());
        outputs = new Outputs(request);
    }

    /** Returns lines for the log. */
    List<String> run() throws IOException {
        List<ModuleSource> found =
                new Finder(installation.project()).all(installation.project().ownRoots(), failures::add);
        Set<String> names = new TreeSet<>(failures.modules());
        List<ModuleSource> modules = failures.forEach(found, this::unrivalled);
        modules.forEach(module -> names.add(module.name()));
        for (String gone : outputs.gone(names)) {
            GeneratedSources.remove(request.generated(), gone);
            bundles.remove(gone);
        }
        outputs.noteModules(names);
        return request.action().equals(Protocol.GENERATE) ? generate(modules) : bundle(modules, names);
    }

    private List<String> bundle(List<ModuleSource> modules, Set<String> names) throws IOException {
        List<String> lines = bundles.write(modules, failures);
        Strays.warn(request, name -> names.contains(name) || outputs.othersHave(name) || installation.serves(name));
        return lines;
    }

    private ModuleSource unrivalled(ModuleSource module) {
        if (outputs.rivalOf(module) instanceof Path other) {
            throw new ConfigException(module.name() + " has two sources, in two executions: " + module.file() + " and "
                    + other + ". Remove or rename one.");
        }
        return module;
    }

    private List<String> generate(List<ModuleSource> modules) throws IOException {
        List<Path> roots = request.classSources().stream()
                .filter(root -> !root.equals(request.generated()))
                .toList();
        List<ModuleSource> placed = failures.forEach(modules, module -> {
            if (Files.exists(module.sibling(".java")) && !roots.contains(module.root())) {
                throw new ConfigException(module.sibling(".java")
                        + " is not under a Java source root, so Maven would not compile it. Move it to "
                        + roots.getFirst() + ".");
            }
            return module;
        });
        Set<String> declared =
                OtherLanguages.classesUnder(placed.isEmpty() ? List.of() : roots, installation.project());
        for (ModuleSource module : placed) {
            if (roots.stream()
                    .map(root -> GeneratedSources.file(root, module.name()))
                    .anyMatch(Files::exists)) {
                declared.add(module.name());
            }
            if (declared.contains(module.name())) {
                GeneratedSources.remove(request.generated(), module.name());
            }
        }
        List<Path> files = GeneratedSources.write(
                installation, placed, declared::contains, request.generated(), request.targets(), failures);
        if (!files.isEmpty() && request.release().matches(OLDER_RELEASE)) {
            Messages.warn("the project compiles for Java " + request.release()
                    + ", and generated classes need 25. Set the compiler's release to 25.");
        }
        outputs.markEditable();
        // What is wrong with a module is for its build to say.
        CompileCommands.write(
                request.compileCommands(),
                outputs.withOthersCommands(CompileCommands.entries(installation, modules, new Failures())));
        return List.of("Native modules: " + modules.size() + ", of which generated: " + files.size());
    }
}
