package dev.nativeimport.builder;

import dev.nativeimport.cache.Draft;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.cache.Lease;
import dev.nativeimport.cache.Request;
import dev.nativeimport.files.Decoder;
import dev.nativeimport.files.Encoder;
import dev.nativeimport.host.Host;
import dev.nativeimport.project.Layers;
import dev.nativeimport.project.Project;
import dev.nativeimport.settings.Key;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.source.Template;
import dev.nativeimport.toolchain.CompileCommand;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.Log;
import dev.nativeimport.toolchain.Toolchain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Finds how a module's C and C++ would be compiled, and caches that. It runs no hook, and leaves warnings to a build. */
public final class DryRun {
    private static final String COMMANDS = "commands";
    private static final String FORMAT = "nativeimport commands 1";

    /** Lists the folders of headers from the class path. Those of jars lie in the cache, and may be trimmed. */
    private static final String FOLDERS_NOTE = "folders";

    private final Order order;
    private final Request request;

    public DryRun(Project project, ModuleSource module) {
        this.order = Order.forAnEditor(project, module);
        this.request = new Request(module.name(), COMMANDS, order.request.key(), module.file(), order);
    }

    /** Returns the commands under the present settings. */
    public List<CompileCommand> commands() {
        try (Lease _ = order.cache.lease(request)) {
            Entry entry = order.cache.find(request);
            boolean lost = entry != null
                    && !entry.note(FOLDERS_NOTE).lines().map(Path::of).allMatch(Files::isDirectory);
            return read(entry == null || lost ? order.cache.build(request, lost, this::make) : entry);
        } catch (IOException e) {
            throw order.cache.unusable(e);
        }
    }

    /** Returns the commands that were found last, for the files that still exist; or none. */
    public List<CompileCommand> lastCommands() {
        try {
            return order.cache.latest(request) instanceof Entry entry
                    ? read(entry).stream()
                            .filter(command -> Files.exists(command.file()))
                            .toList()
                    : List.of();
        } catch (IOException _) {
            // Cleaned away just now.
            return List.of();
        }
    }

    private void make(Draft draft) throws IOException {
        Host.CURRENT.requireSupported();
        ModuleSource module = order.module;
        draft.cache().borrow(module.file());
        Toolchain toolchain = Toolchains.of(module, null);
        Layers layers = new Layers(module, draft.inputs());
        Setup setup = new Setup(order, false, new Log(), draft);
        Job job = setup.job(setup.settings(layers, toolchain));
        draft.settle();
        setup.depends(job);
        job.jarIncludes().forEach(folder -> draft.append(FOLDERS_NOTE, folder.toString()));
        if (module.isTemplate()) {
            Template template = Template.render(
                    module.file(), layers.sourceText, job.config().table(Key.TEMPLATE));
            job = job.with(job.text(module.fileName(), template.text()), job.config());
        }
        Files.write(draft.output().resolve(COMMANDS), encode(toolchain.commands(job)));
    }

    private static byte[] encode(List<CompileCommand> commands) {
        Encoder out = new Encoder(FORMAT).number(commands.size());
        for (CompileCommand command : commands) {
            out.string(command.directory().toString())
                    .string(command.file().toString())
                    .strings(command.arguments());
        }
        return out.finish();
    }

    private static List<CompileCommand> read(Entry entry) throws IOException {
        Decoder in = new Decoder(entry.bytes(COMMANDS), FORMAT);
        List<CompileCommand> commands = new ArrayList<>();
        for (int n = in.count(); n > 0; n--) {
            commands.add(new CompileCommand(Path.of(in.string()), Path.of(in.string()), in.strings()));
        }
        return commands;
    }
}
