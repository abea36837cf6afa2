package dev.nativeimport.resolve;

import dev.nativeimport.builder.Order;
import dev.nativeimport.bundle.Bundle;
import dev.nativeimport.bundle.OwnBundle;
import dev.nativeimport.console.Spelling;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.files.Digests;
import dev.nativeimport.files.Folders;
import dev.nativeimport.project.Finder;
import dev.nativeimport.project.Project;
import dev.nativeimport.settings.Key;
import dev.nativeimport.settings.Mode;
import dev.nativeimport.source.JavaNames;
import dev.nativeimport.source.Language;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.source.Root;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A module that is wanted, and where to look for it. Each question looks afresh, and none builds. */
public abstract sealed class Import {
    private final Project project;
    private final String name;

    private Import(Project project, String name) {
        this.project = project;
        this.name = name;
    }

    /** {@code loader} may have a bundle that is in none of the roots. */
    public static Import named(Project project, String name, List<Root> roots, @Nullable ClassLoader loader) {
        return new Named(project, name, roots, loader);
    }

    public static Import ofText(Project project, String language, String text) {
        return new Text(project, language, text);
    }

    public String name() {
        return name;
    }

    public Project project() {
        return project;
    }

    /** Returns the class loader that it is wanted for, and holds; or null. */
    public abstract @Nullable ClassLoader loader();

    public abstract @Nullable ModuleSource findSource();

    abstract @Nullable Bundle findBundle();

    /** Returns the roots that are searched. */
    abstract List<Root> roots();

    /** Returns what to tell someone who takes this source for a module, or null if it is one. */
    abstract @Nullable String whyNoModule(ModuleSource source);

    public boolean exists() {
        return findSource() != null || findBundle() != null;
    }

    /** Returns whether this is a module in its own right, and not the helper of one. */
    public boolean isModule() {
        ModuleSource source = findSource();
        return source == null
                ? findBundle() != null
                : new Order(project, source).latest() != null || whyNoModule(source) == null;
    }

    /** Returns whether the library comes from a source that the user may edit, and not from a jar or a bundle. */
    public boolean isEditable() {
        try {
            return project.ambient().mode().builds()
                    && findSource() instanceof ModuleSource source
                    && isEditable(source);
        } catch (ConfigException _) {
            // The first call says what is wrong.
            return false;
        }
    }

    boolean isEditable(ModuleSource source) {
        return !source.root().startsWith(project.cache().store());
    }

    /** Returns whether another import of this name finds the same source, or else the same bundle. It never throws. */
    public boolean hasPlaceOf(Import other) {
        try {
            return place().equals(other.place());
        } catch (NativeImportException _) {
            return false;
        }
    }

    private String place() {
        if (findSource() instanceof ModuleSource source) {
            return source.file().toString();
        }
        return findBundle() instanceof Bundle bundle ? bundle.place() : "";
    }

    /** Returns whether another import would build and run a source as this one does. */
    public boolean hasSettingsOf(Import other) {
        return settings().equals(other.settings());
    }

    private String settings() {
        return project.ambient().only(Key.Reach.BUILDING).lines() + "\n"
                + project.ambient().only(Key.Reach.RUNNING).lines();
    }

    /** Returns whether the settings ask for the Java bodies of {@code @Fallback} methods. */
    public boolean wantsJava() {
        try {
            ModuleSource source = project.ambient().has(Key.MODE) ? null : findSource();
            return (source == null ? project.ambient() : new Order(project, source).preview()).mode() == Mode.JAVA;
        } catch (ConfigException _) {
            return false;
        }
    }

    public ConfigException notFound() {
        List<String> searched = roots().stream()
                .limit(8)
                .map(root -> root.location().toString())
                .toList();
        return new ConfigException("there is no module " + name + ": no " + name.replace('.', '/')
                + String.join(", ", Language.allEndings())
                + (searched.isEmpty()
                        ? ", since there is no source root."
                        : " under " + String.join(", ", searched)
                                + (roots().size() > 8 ? " or the rest of the class path." : "."))
                + (JavaNames.isClassName(name)
                        ? Spelling.hint(
                                name,
                                new Finder(project)
                                        .namesIn(roots(), JavaNames.packageOf(name)).stream()
                                                .filter(other -> !other.equals(name))
                                                .toList())
                        : " Give a class name, such as demo.Fast.")
                + " Add its source root to the setting path, and check that exclude does not match it.");
    }

    private static final class Named extends Import {
        private final List<Root> roots;
        private final @Nullable ClassLoader loader;

        Named(Project project, String name, List<Root> roots, @Nullable ClassLoader loader) {
            super(project, name);
            this.roots = roots;
            this.loader = loader;
        }

        @Override
        public @Nullable ClassLoader loader() {
            return loader;
        }

        @Override
        public @Nullable ModuleSource findSource() {
            return new Finder(project()).find(name(), roots);
        }

        @Override
        @Nullable
        Bundle findBundle() {
            Bundle inRoots = Bundle.in(roots, name());
            return loader == null ? inRoots : OwnBundle.choose(name(), inRoots, loader);
        }

        @Override
        List<Root> roots() {
            return roots;
        }

        @Override
        @Nullable
        String whyNoModule(ModuleSource source) {
            return new Finder(project()).whyNoModule(source);
        }
    }

    /** Source text. It is kept in the cache, and written again if that has been cleaned. */
    private static final class Text extends Import {
        private final String fileName;
        private final String text;

        Text(Project project, String language, String text) {
            super(project, "Inline_" + Digests.sha256(language + "\n" + text).substring(0, 12));
            this.fileName = name() + Language.named(language).endings().getFirst();
            this.text = text;
        }

        @Override
        public @Nullable ClassLoader loader() {
            return null;
        }

        @Override
        public ModuleSource findSource() {
            Path file = project().cache().text(name(), fileName, text);
            return new ModuleSource(name(), file, Folders.parent(file));
        }

        @Override
        @Nullable
        Bundle findBundle() {
            return null;
        }

        @Override
        List<Root> roots() {
            return List.of();
        }

        @Override
        @Nullable
        String whyNoModule(ModuleSource source) {
            return null;
        }
    }
}
