package dev.nativeimport.cli;

import dev.nativeimport.builder.Build;
import dev.nativeimport.builder.Order;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.cache.Sweeper;
import dev.nativeimport.crash.Preload;
import dev.nativeimport.cruntime.Sanitizers;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.javac.Program;
import dev.nativeimport.loader.Installation;
import dev.nativeimport.project.Project;
import dev.nativeimport.resolve.Artifact;
import dev.nativeimport.resolve.Import;
import dev.nativeimport.resolve.Resolver;
import dev.nativeimport.settings.Key;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.toolchain.Job;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Starts the JVM again with the address sanitizer in it, before a program that will need that has begun. */
final class SanitizedStart {
    private static final String ADDRESS = "address";

    private SanitizedStart() {}

    /** Returns only if there is no need. */
    static void ifNeeded(Installation installation, Program program) {
        Project project = installation.project();
        if (Preload.wasTried() || !project.ambient().mode().builds()) {
            return;
        }
        for (Map.Entry<String, Boolean> each : program.nativeClasses().entrySet()) {
            Import wanted = installation.lookUp(each.getKey());
            if (isSanitized(wanted, each.getValue())) {
                startAgainFor(wanted);
            }
        }
        // For modules that the program loads by name.
        if (project.ambient().list(Key.SANITIZE).contains(ADDRESS)) {
            startAgainFor(Import.ofText(project, "c", "int nothing;"));
        }
    }

    private static boolean isSanitized(Import wanted, boolean declared) {
        try {
            if (!(wanted.findSource() instanceof ModuleSource source)) {
                return false;
            }
            // A generated class has just been brought up to date, and a declared one's module waits for its first call.
            Order order = new Order(wanted.project(), source);
            Entry entry = !declared ? order.latest() : order.fresh() instanceof Build build ? build.entry() : null;
            return entry != null
                    ? entry.note(Job.SANITIZERS_NOTE).contains(ADDRESS)
                    : order.preview().list(Key.SANITIZE).contains(ADDRESS);
        } catch (NativeImportException _) {
            // The first call says what is wrong.
            return false;
        }
    }

    private static void startAgainFor(Import wanted) {
        Artifact artifact;
        try {
            artifact = Resolver.resolve(wanted, List.of());
        } catch (NativeImportException _) {
            // Likewise.
            return;
        }
        List<String> needs = artifact.api().needs();
        String runtime = Sanitizers.CURRENT.addressRuntime(needs, artifact.linked());
        if (artifact.config().flag(Key.ISOLATE) || runtime.isEmpty() || Sanitizers.CURRENT.isInCharge(runtime)) {
            return;
        }
        Map<String, String> changes = Sanitizers.CURRENT.environment(needs, artifact.linked(), null);
        try {
            Sweeper.finish();
            changes.forEach(Sanitizers.CURRENT::setVariable);
            Sanitizers.CURRENT.startAgain(Preload.jvmOptions(changes));
        } catch (IOException | InterruptedException e) {
            throw new ConfigException(
                    "cannot start Java again with the address sanitizer (" + e.getMessage()
                            + "). Set isolate = true for " + wanted.name() + ".",
                    e);
        }
    }
}
