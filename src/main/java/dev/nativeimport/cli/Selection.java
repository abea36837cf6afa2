package dev.nativeimport.cli;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.builder.Build;
import dev.nativeimport.builder.Builder;
import dev.nativeimport.builder.Order;
import dev.nativeimport.console.Messages;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.javac.JavaText;
import dev.nativeimport.loader.Installation;
import dev.nativeimport.project.Finder;
import dev.nativeimport.project.Project;
import dev.nativeimport.resolve.Import;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.shipping.Failures;
import dev.nativeimport.source.JavaNames;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.source.Root;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The modules that a command which launches no program is about. */
final class Selection {
    final Installation installation;
    final Failures failures = new Failures();
    private final List<String> names = new ArrayList<>();

    /** Each of {@code words} is a class name or the path of a source. With no root given, that is the working directory. */
    Selection(Options options, List<String> words) {
        Path here = Folders.workingDirectory();
        Installation given = options.installation(List.of(), Config.EMPTY);
        List<Path> roots = new ArrayList<>(given.project().ambient().has(Key.PATH) ? List.of() : List.of(here));
        for (String word : words) {
            Path file = Folders.resolve(here, word);
            if (!Files.isRegularFile(file) || !word.contains(".")) {
                names.add(word);
                continue;
            }
            Path stem = file.resolveSibling(file.getFileName().toString().split("\\.", -1)[0]);
            // Java sources beside it say where the root is, just as they do for `run`.
            Stream<Path> ofProgram = Folders.list(Folders.parent(file)).stream()
                    .filter(other -> other.toString().endsWith(".java"))
                    .limit(1)
                    .map(JavaText::rootOf);
            Path root = Stream.of(
                            given.project().ownRoots().stream().map(Root::location),
                            ofProgram,
                            roots.stream(),
                            Stream.of(Folders.parent(file)))
                    .flatMap(folders -> folders)
                    .filter(folder -> stem.startsWith(folder) && JavaNames.isClassName(JavaNames.ofPath(folder, stem)))
                    .findFirst()
                    .orElseThrow(
                            () -> new UsageException(
                                    word + " cannot be a module by its name, since " + stem.getFileName()
                                            + " is no Java identifier. Rename it, or give it a class name under the setting aliases and use that."));
            roots.addFirst(root);
            names.add(JavaNames.ofPath(root, stem));
        }
        installation = options.installation(roots, Config.EMPTY);
    }

    boolean isEverything() {
        return names.isEmpty();
    }

    /** Returns the one module that was named. */
    ModuleSource module() {
        return source(names.getFirst());
    }

    /** Returns the modules that were named, or all under the source roots. Those that cannot be found are failures. */
    List<ModuleSource> modules() {
        return names.isEmpty() ? all() : named();
    }

    private List<ModuleSource> named() {
        List<ModuleSource> found = new ArrayList<>();
        List<String> unknown = new ArrayList<>();
        List<String> distinct = names.stream().distinct().toList();
        for (String name : distinct) {
            try {
                found.add(source(name));
            } catch (NativeImportException e) {
                failures.add(name, e);
            } catch (UsageException e) {
                unknown.add(String.valueOf(e.getMessage()));
                failures.add(name, new ConfigException(unknown.getLast()));
            }
        }
        if (unknown.size() == distinct.size()) {
            throw new UsageException(String.join("\n", unknown));
        }
        return found;
    }

    /** Reports the failures, and returns the exit status. */
    int finish() {
        // A fault in the project's settings is every module's, and is told once.
        failures.errors().stream()
                .map(error -> String.valueOf(error.getMessage()))
                .distinct()
                .forEach(Messages::say);
        if (failures.modules().size() > 1) {
            Messages.say("these modules failed: " + String.join(", ", failures.modules()));
        }
        return failures.modules().isEmpty() ? 0 : 1;
    }

    private List<ModuleSource> all() {
        Project project = installation.project();
        List<ModuleSource> all = new Finder(project).all(project.ownRoots(), failures::add);
        if (all.isEmpty() && failures.modules().isEmpty()) {
            Messages.warn("there are no modules under "
                    + project.ownRoots().stream()
                            .map(root -> root.location().toString())
                            .collect(joining(", ")) + ". Name a source root with --path.");
        }
        return all;
    }

    private ModuleSource source(String name) {
        Import wanted = installation.lookUp(name);
        ModuleSource source = wanted.findSource();
        if (source == null) {
            throw new UsageException(wanted.notFound().getMessage());
        }
        if (new Finder(installation.project()).whyNoModule(source) instanceof String reason) {
            throw new UsageException(reason);
        }
        return source;
    }

    List<String> declaredNames(ModuleSource module) {
        return installation.loader().declaredNames(module.name());
    }

    Build build(ModuleSource module) {
        return new Builder(new Order(installation.project(), module)).obtain(declaredNames(module));
    }
}
