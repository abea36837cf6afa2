package dev.nativeimport.toolchain.rust;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.nativeimport.files.Digests;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Glob;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.inputs.Inputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * A crate in a folder of the user's, whose files are inputs. Cargo goes by their times, and so misses an old file that is
 * put back. We keep their digests beside its work, and have it forget a crate that has changed.
 */
final class PathCrate {
    private static final String MANIFEST = "Cargo.toml";

    private final Json description;
    private final Path folder;
    private final Path buildFolder;
    private final Path digests;

    PathCrate(Json description, Path buildFolder) {
        this.description = description;
        this.folder = Folders.parent(Path.of(description.text("manifest_path")));
        this.buildFolder = buildFolder;
        this.digests = buildFolder.resolve("digests-" + Digests.shortHash(folder.toString()));
    }

    /** Returns how Cargo's commands name it. Earlier ones do not take their own ids. */
    String spec() {
        String id = description.text("id");
        return id.endsWith(")") ? description.text("name") + ":" + description.text("version") : id;
    }

    /** Returns whether Cargo may have built it from other files than those that are there. */
    boolean takeIfChanged() throws IOException {
        boolean same = Files.exists(digests)
                && Files.readAllLines(digests).stream()
                        .allMatch(line -> line.equals(digestLine(Path.of(line.substring(line.indexOf(' ') + 1)))));
        if (!same) {
            Files.deleteIfExists(digests);
        }
        return !same;
    }

    private static String digestLine(Path file) {
        return Inputs.digest(file) + " " + file;
    }

    /** Records what it was built from, and returns the files that another build of it would need. */
    List<Path> record(Inputs inputs, List<Json> reports) throws IOException {
        Set<Path> files = new TreeSet<>(manifests(inputs));
        inputs.lookedAt(folder.resolve("build.rs"));
        for (Json report : reports) {
            if (report.text("package_id").equals(description.text("id"))) {
                for (String name : CargoReports.sources(report)) {
                    Path file = Folders.resolve(folder, name);
                    files.add(file);
                    CrateInputs.rival(file).forEach(inputs::lookedAt);
                }
                files.addAll(ofScript(inputs, report));
            }
        }
        files.removeIf(file -> file.startsWith(buildFolder));
        files.forEach(inputs::used);
        // Other features may have brought in other files, and those builds are still there.
        Set<Path> known = new TreeSet<>(files);
        if (Files.exists(digests)) {
            Files.readAllLines(digests).forEach(line -> known.add(Path.of(line.substring(line.indexOf(' ') + 1))));
        }
        Folders.replace(
                digests,
                known.stream().map(PathCrate::digestLine).collect(joining("\n")).getBytes(UTF_8));
        // Cargo refuses a manifest that names a test or an example which is not there.
        description.list("targets").stream()
                .map(target -> Folders.resolve(folder, target.text("src_path")))
                .filter(Files::isRegularFile)
                .forEach(files::add);
        return List.copyOf(files);
    }

    /** Returns its own manifest, and those above it if it may inherit from a workspace. */
    private List<Path> manifests(Inputs inputs) {
        Path own = folder.resolve(MANIFEST);
        List<Path> found = new ArrayList<>(List.of(own));
        if (TextFile.read(own, Limits.SETTINGS_FILE).contains("workspace")) {
            for (Path above = folder.getParent(); above != null; above = above.getParent()) {
                if (inputs.lookedAt(above.resolve(MANIFEST))) {
                    found.add(above.resolve(MANIFEST));
                }
            }
        }
        return found;
    }

    /** A build script that names nothing depends on its whole package. */
    private List<Path> ofScript(Inputs inputs, Json report) throws IOException {
        List<String> named = CargoReports.declared(report, "rerun-if-changed");
        boolean silent = CargoReports.isOfAScriptsRun(report)
                && named.isEmpty()
                && CargoReports.declared(report, "rerun-if-env-changed").isEmpty();
        List<Path> files = new ArrayList<>();
        for (String name : silent ? List.of(".") : named) {
            Path path = Folders.resolve(folder, name);
            if (Files.isDirectory(path)) {
                files.addAll(under(inputs, path));
            } else if (inputs.lookedAt(path)) {
                files.add(path);
            }
        }
        return files;
    }

    /** Passes over Cargo's own {@code target} and any other cache. */
    private static List<Path> under(Inputs inputs, Path top) {
        List<Path> files = new ArrayList<>(inputs.glob(Glob.under(top, "*")));
        for (Path child : Folders.list(top)) {
            if (Files.isDirectory(child)
                    && !child.getFileName().toString().matches("target|\\..*")
                    && !Files.exists(child.resolve("CACHEDIR.TAG"))) {
                files.addAll(inputs.glob(Glob.under(child, "**")));
            }
        }
        return files;
    }
}
