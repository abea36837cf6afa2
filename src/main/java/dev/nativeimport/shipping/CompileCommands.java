package dev.nativeimport.shipping;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.nativeimport.builder.DryRun;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.loader.Installation;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.toolchain.CompileCommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/** Clang's JSON compilation database, from which editors learn the flags of each C and C++ file. */
public final class CompileCommands {
    /** The name under which tools seek it. */
    public static final String FILE_NAME = "compile_commands.json";

    private static final int MOST_LINKS = 40;

    private CompileCommands() {}

    /**
     * Returns a JSON object on one line for each file, in the order of the modules' names. A module that fails keeps
     * those that it had last.
     */
    public static List<String> entries(Installation installation, List<ModuleSource> modules, Failures failures) {
        List<ModuleSource> sorted = modules.stream()
                .sorted(Comparator.comparing(ModuleSource::name))
                .toList();
        return failures
                .forEach(sorted, module -> commands(new DryRun(installation.project(), module), module, failures))
                .stream()
                .flatMap(List::stream)
                .map(CompileCommands::entry)
                .distinct()
                .toList();
    }

    private static List<CompileCommand> commands(DryRun run, ModuleSource module, Failures failures) {
        return failures.attempt(module, _ -> run.commands()).orElseGet(run::lastCommands);
    }

    /** Replaces the database in one step, unless it has just these entries. One that is given twice is written once. */
    public static void write(Path file, List<String> entries) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new ConfigException(file + (Files.isDirectory(file) ? " is a folder" : " is no ordinary file")
                    + ", so the compile commands cannot be written to it. Name a file, such as " + FILE_NAME + ".");
        }
        String text = entries.stream().distinct().map(entry -> "\n  " + entry).collect(joining(",", "[", "\n]\n"));
        Folders.write(behindLinks(file.toAbsolutePath()), text.getBytes(UTF_8));
    }

    /** It is usual to link to a database from the top of a project. That link must stay, even while it leads nowhere. */
    private static Path behindLinks(Path file) throws IOException {
        Path target = file;
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MOST_LINKS) {
                throw new ConfigException(file + " is a link that leads in a circle. Remove it.");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    private static String entry(CompileCommand command) {
        return "{\"directory\": " + quoted(command.directory().toString())
                + ", \"file\": " + quoted(command.file().toString())
                + ", \"arguments\": "
                + command.arguments().stream().map(CompileCommands::quoted).collect(joining(", ", "[", "]"))
                + "}";
    }

    /** Letters beyond ASCII stay as they are, since clang does not join the escapes of a surrogate pair. */
    private static String quoted(String text) {
        StringBuilder json = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\') {
                json.append('\\').append(c);
            } else if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029) {
                json.append("\\u%04x".formatted((int) c));
            } else {
                json.append(c);
            }
        }
        return json.append('"').toString();
    }
}
