package dev.nativeimport.build;

import dev.nativeimport.abi.Api;
import dev.nativeimport.abi.Member;
import dev.nativeimport.cache.Lease;
import dev.nativeimport.console.Spelling;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.host.Host;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.source.JavaNames;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.source.Root;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One module by name, and the choice of where its library comes from. The choice is made afresh each time. */
public final class Import {
    private final Project project;
    private final String name;
    private final List<Root> roots;
    private final @Nullable ClassLoader loader;
    private final @Nullable Supplier<ModuleSource> inline;

    /** {@code loader} may have a bundle that is in none of the roots. */
    public Import(Project project, String name, List<Root> roots, @Nullable ClassLoader loader) {
        this.project = project;
        this.name = name;
        this.roots = roots;
        this.loader = loader;
        this.inline = null;
    }

    /** For source text. It is written to the cache again if that has been cleaned. */
    public Import(Project project, String language, String text) {
        this.project = project;
        this.inline = () -> project.inline(language, text);
        this.name = inline.get().name();
        this.roots = List.of();
        this.loader = null;
    }

    public String name() {
        return name;
    }

    public Project project() {
        return project;
    }

    public @Nullable ModuleSource source() {
        return inline != null ? inline.get() : project.finder().find(name, roots);
    }

    public @Nullable Bundle bundle() {
        return Bundle.find(name, roots, loader);
    }

    public boolean exists() {
        return source() != null || bundle() != null;
    }

    /** Returns whether this is a module in its own right, and not the helper of one. */
    public boolean isModule() {
        ModuleSource source = source();
        return source == null
                ? bundle() != null
                : project.pipeline(source).latest() != null || project.finder().ownerOf(source) == null;
    }

    /** Returns whether the library comes from a source that the user may edit, and not from a jar or a bundle. */
    public boolean isEditable() {
        try {
            String mode = project.ambient().text(Key.MODE);
            return !mode.equals("prebuilt") && !mode.equals("java") && isEditable(source());
        } catch (ConfigException _) {
            // The first call says what is wrong.
            return false;
        }
    }

    private boolean isEditable(@Nullable ModuleSource source) {
        return source != null && !source.root().startsWith(project.cache().store());
    }

    /** Returns a text that two imports share if they would give the same library. */
    public String identity() {
        ModuleSource source = source();
        return (source == null ? name : source.file()) + "\n"
                + project.ambient().only(Key.Reach.BUILDING).lines()
                + project.ambient().only(Key.Reach.RUNNING).lines();
    }

    /** Returns whether the settings ask for the Java bodies of {@code @Fallback} methods. */
    public boolean wantsJava() {
        try {
            ModuleSource source = project.ambient().has(Key.MODE) ? null : source();
            return (source == null
                            ? project.ambient()
                            : project.pipeline(source).preview())
                    .text(Key.MODE)
                    .equals("java");
        } catch (ConfigException _) {
            return false;
        }
    }

    /**
     * Returns the library, built or unpacked if need be.
     *
     * @param declared the names of the native methods of the module's class
     * @param prebuiltLoads false once the bundle's library has failed to load
     */
    public Built obtain(List<String> declared, boolean prebuiltLoads) {
        ModuleSource source = source();
        try {
            return obtain(source, declared, prebuiltLoads);
        } catch (NativeImportException e) {
            if (source == null || !isCleanedAway(source)) {
                throw e;
            }
            try (Lease _ = project.cache().lease(source.file())) {
                return obtain(source(), declared, prebuiltLoads);
            }
        }
    }

    /** Source text, and the sources of jars and bundles, lie in the cache. A build leases them only once it begins. */
    private boolean isCleanedAway(ModuleSource source) {
        return source.file().startsWith(project.cache().store())
                && !source.file().toFile().exists();
    }

    private Built fromSources(Bundle bundle, List<String> declared) {
        Pipeline unpacked = bundle.unpackSources(project);
        try {
            return unpacked.obtain(declared);
        } catch (NativeImportException e) {
            if (!isCleanedAway(unpacked.module)) {
                throw e;
            }
            try (Lease _ = project.cache().lease(unpacked.module.file())) {
                return bundle.unpackSources(project).obtain(declared);
            }
        }
    }

    private Built obtain(@Nullable ModuleSource source, List<String> declared, boolean prebuiltLoads) {
        Config ambient = project.ambient();
        Pipeline pipeline = source == null ? null : project.pipeline(source);
        String mode = ambient.text(Key.MODE);
        Built fresh = pipeline == null || mode.equals("prebuilt") || mode.equals("java") ? null : pipeline.fresh();
        Config config = pipeline == null || mode.equals("prebuilt") || mode.equals("java")
                ? ambient
                : pipeline.settingsOf(fresh);
        mode = config.text(Key.MODE);
        if (mode.equals("java")) {
            throw new BuildException(
                    name
                            + " has mode = \"java\", so only its @Fallback methods can run. Give this method a Java body, or change the mode.");
        }
        Bundle bundle = inline != null || (isEditable(source) && !mode.equals("prebuilt")) ? null : bundle();
        if (bundle != null && prebuiltLoads && !mode.equals("source") && bundle.fitsHere()) {
            return bundle.unpackLibrary(project);
        }
        if (mode.equals("prebuilt")) {
            throw new BuildException(name + " has mode = \"prebuilt\", and "
                    + (bundle == null
                            ? "no bundle on the class path has it"
                            : "its bundle is for " + bundle.platforms() + ", not " + Host.CURRENT.platform())
                    + ". Run `nativeimport bundle` for this platform, or set mode = \"auto\".");
        }
        if (pipeline == null) {
            if (bundle == null) {
                throw notFound();
            }
            return fromSources(bundle, declared).from(bundle);
        }
        if (fresh == null
                && inline == null
                && project.finder().ownerOf(pipeline.module) instanceof ModuleSource owner) {
            throw new ConfigException(pipeline.module.file() + " is in the sources of " + owner.name()
                    + ", so it is not a module itself. Use " + owner.name() + ".");
        }
        return withDeclared(pipeline, pipeline.complete(fresh, config), declared);
    }

    /**
     * A native method may name a function from a header, which takes a build that exports it. A name that is left out
     * may be so only because nothing asked for it.
     */
    static Built withDeclared(Pipeline pipeline, Built plain, List<String> declared) {
        List<String> unknown = new ArrayList<>();
        Set<String> known = new HashSet<>();
        for (Member member :
                declared.isEmpty() ? List.<Member>of() : plain.api().members()) {
            known.add(Api.loose(member.name()));
        }
        for (String method : declared) {
            if (!known.contains(Api.loose(method))) {
                unknown.add(method);
            }
        }
        return unknown.isEmpty()
                ? plain
                : new Pipeline(
                                pipeline.project,
                                pipeline.module,
                                pipeline.ambient,
                                unknown,
                                pipeline.shipping,
                                pipeline.bundled)
                        .obtain();
    }

    public ConfigException notFound() {
        String place = name.replace('.', '/');
        List<String> searched =
                roots.stream().limit(8).map(root -> root.location().toString()).toList();
        String packageName = JavaNames.packageOf(name);
        return new ConfigException("there is no module " + name + ": no " + place
                + String.join(", ", Language.allEndings())
                + (searched.isEmpty()
                        ? ", since there is no source root."
                        : " under " + String.join(", ", searched)
                                + (roots.size() > 8 ? " or the rest of the class path." : "."))
                + (JavaNames.isClassName(name)
                        ? Spelling.hint(
                                name,
                                project.finder().names(roots, packageName).stream()
                                        .filter(other -> !other.equals(name))
                                        .toList())
                        : " Give a class name, such as demo.Fast.")
                + " Add its source root to the setting path, and check that exclude does not match it.");
    }
}
