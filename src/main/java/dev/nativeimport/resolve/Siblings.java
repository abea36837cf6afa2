package dev.nativeimport.resolve;

import dev.nativeimport.builder.Builder;
import dev.nativeimport.builder.Order;
import dev.nativeimport.project.Finder;
import dev.nativeimport.project.Project;
import dev.nativeimport.source.Language;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Gives the library of another module to a language whose modules import one another by themselves. */
public record Siblings(Project project) implements Function<String, Optional<Path>> {
    /** Returns nothing if the name is no module in such a language. */
    @Override
    public Optional<Path> apply(String name) {
        return Optional.ofNullable(new Finder(project).find(name, project.roots()))
                .filter(source -> Language.of(source).hasImports())
                .map(source -> new Builder(new Order(project, source))
                        .obtain(List.of())
                        .library());
    }
}
