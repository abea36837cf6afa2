package dev.nativeimport.cli;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.builder.Order;
import dev.nativeimport.command.Command;
import dev.nativeimport.console.Messages;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Glob;
import dev.nativeimport.host.Host;
import dev.nativeimport.live.Changes;
import dev.nativeimport.project.Finder;
import dev.nativeimport.project.Project;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * {@code run --watch}. Each run of the program has a JVM of its own, so that it starts clean and may exit. That JVM
 * reloads modules; this one starts the next.
 */
final class WatchLoop {
    private final List<String> command = new ArrayList<>();
    private final Project project;
    private final Path program;
    private volatile @Nullable Process running;

    /** {@code mainClass} is the one that takes our command line. */
    WatchLoop(Options options, List<String> words, Class<?> mainClass) {
        Launch launch = new Launch(options, words);
        project = launch.installation.project();
        program = launch.file;
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(word -> !word.startsWith("-agentlib:jdwp"))
                .forEach(command::add);
        command.addAll(List.of(
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                mainClass.getName(),
                "run",
                "--set",
                "watch=true"));
        command.addAll(options.words());
        command.addAll(words);
    }

    /** Goes on until this process is ended. */
    void run() throws IOException, InterruptedException {
        Runtime.getRuntime().addShutdownHook(new Thread(this::stop));
        while (!Thread.interrupted()) {
            String java = javaState();
            String sources = nativeSources();
            Process process = new ProcessBuilder(Host.CURRENT.forAProcess(command))
                    .inheritIO()
                    .start();
            running = process;
            Changes changes = new Changes();
            changes.accept(java);
            if (!changes.await(this::javaState, () -> !process.isAlive())) {
                // Taken first: an edit is then either later than this state, or seen by the check below.
                String ended = java + nativeSources() + nativeInputs();
                // An edit during the run counts, unless the run has built it already.
                boolean missed = !sources.equals(nativeSources())
                        && modules().stream().anyMatch(module -> module.latest() != null && module.fresh() == null);
                changes.accept(missed ? "" : ended);
                Messages.say(
                        program.getFileName() + " ended with status " + process.exitValue() + "; waiting for a change");
                changes.await(() -> javaState() + nativeSources() + nativeInputs(), () -> false);
            }
            stop();
            Messages.say("running " + program.getFileName() + " again");
        }
    }

    private void stop() {
        Process process = running;
        if (process != null) {
            process.destroy();
            if (process.onExit()
                    .completeOnTimeout(process, 2, TimeUnit.SECONDS)
                    .join()
                    .isAlive()) {
                Command.killTree(process);
            }
        }
    }

    private String javaState() {
        return project.ownRoots().stream()
                .map(root -> Changes.state(Glob.expand(Glob.under(root.location(), "**/*.java"))))
                .collect(joining());
    }

    private List<Order> modules() {
        try {
            return new Finder(project)
                    .all(project.ownRoots(), (_, _) -> {}).stream()
                            .map(module -> new Order(project, module))
                            .toList();
        } catch (ConfigException _) {
            // The run has reported it, and the files that can mend it are watched anyway.
            return List.of();
        }
    }

    private String nativeSources() {
        return project.ownRoots().stream()
                .map(root -> Changes.state(Glob.expand(Glob.under(root.location(), "**")).stream()
                        .filter(Changes::looksLikeSource)
                        .toList()))
                .collect(joining());
    }

    private String nativeInputs() {
        return modules().stream()
                .map(Order::latest)
                .filter(Objects::nonNull)
                .map(entry -> Changes.stateOf(entry.facts()))
                .collect(joining());
    }
}
