package dev.nativeimport.project;

import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.settings.Situation;
import dev.nativeimport.settings.TomlLayer;
import dev.nativeimport.source.HeaderLines;
import dev.nativeimport.source.Language;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.targets.Destination;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The settings that files give to one module, from the weakest to the strongest. */
public final class Layers {
    /** The settings files that exist. */
    public final List<Path> files = new ArrayList<>();

    public final String sourceText;

    private final List<TomlLayer> layers = new ArrayList<>();
    private final ModuleSource module;
    private final Inputs inputs;

    public Layers(ModuleSource module, Inputs inputs) {
        this.module = module;
        this.inputs = inputs;
        sourceText = TextFile.decode(inputs.read(module.file(), Limits.SOURCE_FILE));
        Path project = ProjectFile.find(module.root(), inputs);
        if (project != null && inputs.textIfPresent(project) instanceof String text) {
            layers.add(TomlLayer.ofProject(project, text));
            files.add(project);
        }
        Path own = module.sibling(".build.toml");
        if (inputs.textIfPresent(own) instanceof String text) {
            layers.add(TomlLayer.ofModule(own, text));
            files.add(own);
        }
        SortedMap<Integer, String> lines =
                HeaderLines.of(module.file(), sourceText, Language.of(module).hashComments());
        if (!lines.isEmpty()) {
            layers.add(TomlLayer.ofLines(module.file(), lines));
        }
    }

    /** Returns the settings without the rules that ask for a compiler. */
    public Config beforeCompiler() {
        return beforeCompiler(null);
    }

    /** {@code wanted} is where the library must run, or null. */
    public Config beforeCompiler(@Nullable Destination wanted) {
        return resolve(
                new Situation(inputs, Optional.of(module.name()), Optional.ofNullable(wanted), Optional.empty()));
    }

    public Config under(@Nullable Destination wanted, Supplier<Situation.Tool> compiler) {
        return resolve(
                new Situation(inputs, Optional.of(module.name()), Optional.ofNullable(wanted), Optional.of(compiler)));
    }

    /** Returns whether a layer sets a key, under any rule or none. */
    public boolean maySet(Key key) {
        return layers.stream().anyMatch(layer -> layer.maySet(key));
    }

    private Config resolve(Situation situation) {
        Config config = Config.EMPTY;
        for (TomlLayer layer : layers) {
            config = config.then(layer.resolve(situation));
        }
        return config;
    }
}
