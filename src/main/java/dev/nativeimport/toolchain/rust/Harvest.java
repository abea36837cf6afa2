package dev.nativeimport.toolchain.rust;

import dev.nativeimport.cache.Draft;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Copies what Cargo has built into a step's entry, and notes how rustc is to find it there. */
final class Harvest {
    private static final String CRATES = "crates";
    private static final String EXTERNS_NOTE = "externs";
    private static final String NATIVE_NOTE = "native";

    private final Draft draft;
    private final Path buildFolder;
    private final Path forTheTarget;

    Harvest(Draft draft, Path buildFolder, String triple) {
        this.draft = draft;
        this.buildFolder = buildFolder;
        this.forTheTarget = buildFolder.resolve(triple);
    }

    /** Returns the options of rustc for the crates in an entry. */
    static List<String> options(Entry entry) {
        List<String> options = new ArrayList<>(List.of("-Ldependency=" + entry.file(CRATES)));
        entry.note(EXTERNS_NOTE)
                .lines()
                .map(line -> line.split("=", 2))
                .forEach(parts -> options.add(
                        "--extern=" + parts[0] + "=" + entry.file(CRATES).resolve(parts[1])));
        entry.note(NATIVE_NOTE)
                .lines()
                .distinct()
                .forEach(folder -> options.add("-Lnative=" + entry.folder().resolve(folder)));
        return options;
    }

    void gather(Json metadata, List<Json> reports) throws IOException {
        String root = metadata.get("resolve").text("root");
        Map<String, Path> libraries = new HashMap<>();
        for (Json report : reports) {
            CargoReports.variables(report).forEach(draft.inputs()::variable);
            if (Path.of(report.text("out_dir")).startsWith(forTheTarget)) {
                nativeLibraries(report);
            }
            // What was built for this machine alone serves build scripts and macros, which have run or have it inside.
            boolean macro = report.get("target").texts("kind").contains("proc-macro");
            for (String name : report.texts("filenames")) {
                Path file = Path.of(name);
                if (!report.text("package_id").equals(root)
                        && (macro || (name.endsWith(".rlib") && file.startsWith(forTheTarget)))) {
                    copy(file, CRATES);
                    libraries.putIfAbsent(report.text("package_id"), file.getFileName());
                }
            }
        }
        metadata.get("resolve").list("nodes").stream()
                .filter(node -> node.text("id").equals(root))
                .flatMap(node -> node.list("deps").stream())
                .filter(crate -> libraries.containsKey(crate.text("pkg")))
                .forEach(crate ->
                        draft.append(EXTERNS_NOTE, crate.text("name") + "=" + libraries.get(crate.text("pkg"))));
    }

    /** A crate remembers the names of its native libraries, and not where its build script said that they are. */
    private void nativeLibraries(Json script) throws IOException {
        for (String value : script.texts("linked_paths")) {
            Path folder = Path.of(Flags.withoutKind(value));
            if (!folder.startsWith(buildFolder)) {
                draft.append(NATIVE_NOTE, folder.isAbsolute() ? folder.toString() : "");
                continue;
            }
            String copies =
                    "native-" + Folders.slashed(buildFolder.relativize(folder)).replace('/', '-');
            draft.append(NATIVE_NOTE, copies);
            for (Path file : Folders.list(folder)) {
                if (file.getFileName().toString().startsWith("lib") && Files.isRegularFile(file)) {
                    copy(file, copies);
                }
            }
        }
    }

    private void copy(Path file, String folder) throws IOException {
        Path copy = Files.createDirectories(draft.output().resolve(folder)).resolve(file.getFileName());
        Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
    }
}
