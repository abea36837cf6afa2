package dev.nativeimport.goals;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Digests;
import dev.nativeimport.files.Folders;
import dev.nativeimport.project.Project;
import dev.nativeimport.shipping.GeneratedSources;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.source.Root;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the executions of one project have made, so that each removes only its own. Each pair of a source folder and a
 * class folder has a note, whose paths are relative, since a project may be moved.
 */
final class Outputs {
    private static final String SOURCES = "sources";
    private static final String CLASSES = "classes";
    private static final String MODULES = "modules";
    private static final String COMMANDS = "commands";
    private static final String ENDING = ".properties";

    private final GoalRequest request;
    private final Path folder;
    private final Note own;

    /** The notes of the other executions. */
    private final List<Note> others = new ArrayList<>();

    /** Those for our class folder whose execution the project no longer has. */
    private final List<Note> abandoned = new ArrayList<>();

    Outputs(GoalRequest request) throws IOException {
        this.request = request;
        folder = request.buildFolder().resolve("maven-status/nativeimport");
        String sources = relative(folder, request.sources());
        String classes = relative(folder, request.classes());
        own = new Note(folder.resolve(Digests.shortHash(sources + "\n" + classes) + ENDING));
        own.values.putAll(Map.of(SOURCES, sources, CLASSES, classes));
        for (Path file : Folders.list(folder)) {
            if (file.toString().endsWith(ENDING) && !file.equals(own.file)) {
                Note note = new Note(file);
                if (request.allSources().contains(note.path(SOURCES))) {
                    others.add(note);
                } else if (sharesClasses(note)) {
                    abandoned.add(note);
                }
            }
        }
    }

    private boolean sharesClasses(Note note) {
        return note.path(CLASSES).equals(request.classes());
    }

    private Stream<Note> neighbours() {
        return others.stream().filter(this::sharesClasses);
    }

    /** Returns whether another execution has a module of this name, or will have when it first runs. */
    boolean othersHave(String name) {
        return others.stream().anyMatch(note -> note.list(MODULES).contains(name))
                || request.allSources().stream()
                        .anyMatch(folder -> !new Root(folder).sourcesOf(name).isEmpty());
    }

    /** Returns the source from which another execution makes the same class in the same folder, or null. */
    @Nullable
    Path rivalOf(ModuleSource module) {
        return neighbours()
                .filter(note -> note.list(MODULES).contains(module.name()))
                .flatMap(note -> new Root(note.path(SOURCES))
                        .sourcesOf(module.name(), true).stream().map(note.path(SOURCES)::resolve))
                .filter(file -> !file.equals(module.file()))
                .findFirst()
                .orElse(null);
    }

    /** Returns the modules whose output this execution is to remove, given those that it has now. */
    Set<String> gone(Set<String> present) throws IOException {
        Set<String> gone = new TreeSet<>(own.list(MODULES));
        // A release that kept no notes made what is there. Each execution makes its part again.
        if (!Files.exists(folder) && Files.exists(request.classes().resolveSibling(Project.EDITABLE))) {
            gone.addAll(new Root(request.classes()).bundledNames());
            gone.addAll(GeneratedSources.namesIn(request.generated()));
        }
        abandoned.forEach(note -> gone.addAll(note.list(MODULES)));
        gone.removeAll(present);
        neighbours().forEach(note -> note.list(MODULES).forEach(gone::remove));
        return gone;
    }

    void noteModules(Set<String> present) throws IOException {
        own.save(MODULES, String.join("\n", present));
        for (Note note : abandoned) {
            Files.deleteIfExists(note.file);
        }
    }

    /** Notes this execution's entries for {@code compile_commands.json}, and returns those of all. */
    List<String> withOthersCommands(List<String> entries) throws IOException {
        own.save(COMMANDS, String.join("\n", entries));
        return Stream.concat(Stream.of(own), others.stream())
                .flatMap(note -> note.list(COMMANDS).stream())
                .distinct()
                .sorted()
                .toList();
    }

    /** Lets a program that runs from the class folder find the sources of all its modules. */
    void markEditable() throws IOException {
        Path classes = request.classes();
        new Note(classes.resolveSibling(Project.EDITABLE))
                .save(
                        classes.getFileName().toString(),
                        Stream.concat(Stream.of(own), neighbours())
                                .map(note -> relative(classes, note.path(SOURCES)))
                                .sorted()
                                .collect(joining("\n")));
    }

    /** No relative path leads to another drive. */
    private static String relative(Path from, Path to) {
        return (Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to).toString();
    }

    private static final class Note {
        final Path file;
        final Properties values = new Properties();

        Note(Path file) throws IOException {
            this.file = file;
            if (Files.exists(file)) {
                try (InputStream in = Files.newInputStream(file)) {
                    values.load(in);
                } catch (IllegalArgumentException e) {
                    throw new ConfigException(file + " is damaged. Run mvn clean.", e);
                }
            }
        }

        Path path(String key) {
            return file.resolveSibling(values.getProperty(key, "")).normalize();
        }

        List<String> list(String key) {
            return values.getProperty(key, "").lines().toList();
        }

        void save(String key, String value) throws IOException {
            values.setProperty(key, value);
            ByteArrayOutputStream text = new ByteArrayOutputStream();
            values.store(text, "Written by nativeimport's Maven plugin.");
            Folders.write(file, text.toByteArray());
        }
    }
}
