package dev.nativeimport.measure;

import dev.nativeimport.builder.Build;
import dev.nativeimport.console.Messages;
import dev.nativeimport.events.Events;
import dev.nativeimport.files.Folders;
import dev.nativeimport.settings.Key;
import java.io.IOException;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** The instrumented libraries of this JVM, every version of each. Their reports are written when it exits. */
public final class Measurements {
    private static final List<Profiler> PROFILERS = new CopyOnWriteArrayList<>();
    private static final List<Counts> COUNTS = new CopyOnWriteArrayList<>();
    private static @Nullable Path folder;

    private Measurements() {}

    /** Takes up a library that has just been loaded, and returns what must run before it is unloaded. */
    public static synchronized Runnable add(Build build, SymbolLookup symbols) {
        if (folder == null) {
            Path target = Folders.workingDirectory().resolve("target");
            Path chosen = build.config().has(Key.REPORT_DIR)
                    ? Path.of(build.config().text(Key.REPORT_DIR))
                    : (Files.isDirectory(target) ? target : Folders.workingDirectory()).resolve("nativeimport-reports");
            folder = chosen;
            Runtime.getRuntime().addShutdownHook(new Thread(() -> report(chosen), "nativeimport-report"));
            Events.onChunkEnd(() -> profile(PROFILERS)
                    .rows()
                    .forEach(row -> Events.profileRow(
                            row.frame().module(),
                            row.frame().function(),
                            row.frame().place(),
                            row.calls(),
                            row.own(),
                            row.total())));
        }
        Profiler profiler = symbols.find(Profiler.NODES).isPresent() ? new Profiler(build, symbols) : null;
        Counts counts = symbols.find(Counts.WRITE).isPresent() ? new Counts(build, symbols) : null;
        Optional.ofNullable(profiler).ifPresent(PROFILERS::add);
        Optional.ofNullable(counts).ifPresent(COUNTS::add);
        return () -> {
            Optional.ofNullable(profiler).ifPresent(Profiler::freeze);
            Optional.ofNullable(counts).ifPresent(Counts::lines);
        };
    }

    /** Returns the profile so far of one module. */
    public static CallTree profile(String module) {
        return profile(PROFILERS.stream()
                .filter(profiler -> profiler.module.equals(module))
                .toList());
    }

    private static CallTree profile(List<Profiler> profilers) {
        CallTree tree = new CallTree();
        profilers.forEach(profiler -> profiler.addTo(tree));
        return tree;
    }

    private static void report(Path into) {
        try {
            if (!PROFILERS.isEmpty()) {
                CallTree tree = profile(PROFILERS);
                Messages.relay(tree.table());
                Messages.say("wrote " + FlameGraph.write(tree, into));
            }
            if (!COUNTS.isEmpty()) {
                Coverage coverage = new Coverage();
                COUNTS.forEach(counts -> coverage.add(counts.lines()));
                CoverageReport.write(coverage, into);
            }
        } catch (IOException e) {
            Messages.say("cannot write a report (" + Folders.describe(e)
                    + "). Choose another folder with -o or the setting report_dir.");
        }
    }
}
