package dev.nativeimport.build;

import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.host.Platform;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Rule;
import dev.nativeimport.settings.TomlLayer;
import dev.nativeimport.source.HeaderLines;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.toolchain.Compiler;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The settings that files give to one module, from the weakest to the strongest. */
final class Layers {
    private final List<TomlLayer> layers = new ArrayList<>();
    private final ModuleSource module;
    private final Inputs inputs;

    /** The settings files that exist. */
    final List<Path> files = new ArrayList<>();

    final String sourceText;

    /** With no {@code compiler}, rules that ask for one do not hold. */
    record Situation(
            @Nullable String module,
            Inputs inputs,
            @Nullable Supplier<Compiler> probe) implements Rule.Situation {
        @Override
        public @Nullable String compiler() {
            return probe == null ? null : probe.get().family().name().toLowerCase(Locale.ROOT);
        }

        @Override
        public String arch() {
            return probe == null ? Platform.arch() : probe.get().target().arch();
        }

        @Override
        public boolean exists(Path path) {
            return inputs.exists(path);
        }
    }

    Layers(ModuleSource module, Inputs inputs) {
        this.module = module;
        this.inputs = inputs;
        sourceText = TextFile.decode(inputs.read(module.file(), Limits.SOURCE_FILE));
        Path project = ProjectFile.find(module.root(), inputs);
        if (project != null) {
            add(project, true);
        }
        add(module.sibling(".build.toml"), false);
        SortedMap<Integer, String> lines =
                HeaderLines.of(module.file(), sourceText, Language.of(module).hashComments());
        if (!lines.isEmpty()) {
            layers.add(TomlLayer.ofLines(module.file(), lines));
        }
    }

    private void add(Path file, boolean project) {
        String text = inputs.textIfPresent(file);
        if (text != null) {
            layers.add(TomlLayer.ofFile(file, text, project));
            files.add(file);
        }
    }

    /** Returns the settings, judging rules with the compiler that {@code probe} gives, if any. */
    Config resolve(@Nullable Supplier<Compiler> probe) {
        Config config = Config.EMPTY;
        for (TomlLayer layer : layers) {
            config = config.then(layer.resolve(new Situation(module.name(), inputs, probe)));
        }
        return config;
    }
}
