package dev.nativeimport.toolchain.rust;

import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.host.Host;
import dev.nativeimport.toolchain.MakeRule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What went into one thing that Cargo has built or run. Its report does not say, but files beside the result do. */
final class CargoReports {
    private CargoReports() {}

    static boolean isOfAScriptsRun(Json report) {
        return report.text("reason").equals("build-script-executed");
    }

    /** Returns the files that rustc read, as it spelled them. */
    static List<String> sources(Json report) throws IOException {
        List<String> names = new ArrayList<>();
        for (Path rule : rules(report)) {
            names.addAll(MakeRule.prerequisites(rule));
        }
        return names;
    }

    /** Returns the environment variables that rustc read, or that a build script says it read. */
    static List<String> variables(Json report) throws IOException {
        List<String> names = new ArrayList<>(declared(report, "rerun-if-env-changed"));
        for (Path rule : rules(report)) {
            names.addAll(CrateInputs.variables(rule));
        }
        return names;
    }

    /** Returns the values that a build script printed for one of Cargo's instructions. */
    static List<String> declared(Json report, String instruction) throws IOException {
        if (!isOfAScriptsRun(report)) {
            return List.of();
        }
        Path output = Path.of(report.text("out_dir")).resolveSibling("output");
        return Host.CURRENT
                .decode(Limits.read(output, Limits.SOURCE_FILE))
                .lines()
                .filter(line -> line.matches("cargo::?" + instruction + "=.*"))
                .map(line -> line.substring(line.indexOf('=') + 1).strip())
                .toList();
    }

    private static List<Path> rules(Json report) {
        boolean script = report.get("target").texts("kind").contains("custom-build");
        return report.texts("filenames").stream()
                .map(Path::of)
                .flatMap(file -> script
                        ? Folders.list(Folders.parent(file)).stream()
                        : Stream.of(file.resolveSibling(
                                file.getFileName().toString().replaceFirst("^lib(.*)\\.\\w+$", "$1.d"))))
                .filter(file -> file.toString().endsWith(".d") && Files.exists(file))
                .distinct()
                .toList();
    }
}
