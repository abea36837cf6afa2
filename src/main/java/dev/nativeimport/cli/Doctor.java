package dev.nativeimport.cli;

import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Release;
import dev.nativeimport.cache.Sweeper;
import dev.nativeimport.cache.TemporaryFolder;
import dev.nativeimport.command.Command;
import dev.nativeimport.command.Words;
import dev.nativeimport.error.BindingException;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.host.Host;
import dev.nativeimport.live.LiveModule;
import dev.nativeimport.loader.Installation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** Reports on what a build needs, and tries one. */
final class Doctor {
    private Doctor() {}

    /** Prints the report, and returns 0 if a module could be built and called. */
    static int examine(Installation installation) {
        System.out.println("nativeimport " + Release.VERSION + " on " + Host.CURRENT.platform());
        System.out.println("JDK: " + Runtime.version() + " in " + System.getProperty("java.home"));
        Cache cache = installation.project().cache();
        boolean works = attempt(
                "Cache",
                () -> cache.folder() + ", " + Reports.size(Sweeper.size(cache)) + " of "
                        + Reports.size(installation.project().ambient().cacheSize()));
        System.out.println("Compilers:");
        for (String tool : List.of(
                "CC=cc",
                "gcc",
                "clang",
                "zig",
                "CXX=c++",
                "RUSTC=rustc",
                "CARGO=cargo",
                "cython",
                "cython3",
                "pkg-config")) {
            String[] names = tool.split("=", -1);
            String chosen = names.length > 1 ? System.getenv(names[0]) : null;
            List<String> words =
                    Words.split(chosen == null || chosen.isBlank() ? names[names.length - 1] : chosen, names[0]);
            attempt("  " + Words.join(words), () -> version(words, cache));
        }
        works &= attempt("Test module", () -> {
            LiveModule probe = installation.moduleOfText("c", TextFile.resource(Doctor.class, "doctor-module.c"));
            Object sum = probe.byName().call("add", new Object[] {40, 2});
            if (!Objects.equals(sum, 42)) {
                throw new BindingException("add(40, 2) gave " + sum);
            }
            return "built and called: add(40, 2) = " + sum;
        });
        return works ? 0 : 1;
    }

    private static String version(List<String> words, Cache cache) throws IOException {
        Path program = Host.CURRENT.which(words.getFirst(), System.getenv("PATH"));
        if (program == null) {
            return "not found";
        }
        try (TemporaryFolder folder = TemporaryFolder.in(cache)) {
            Path scratch = folder.path();
            String text = new Command(
                            Stream.concat(
                                            words.stream(),
                                            Stream.of(words.equals(List.of("zig")) ? "version" : "--version"))
                                    .toList(),
                            scratch,
                            Map.of())
                    .run(scratch)
                    .transcript();
            return text.lines().findFirst().orElse("") + ", at " + program;
        }
    }

    private static boolean attempt(String subject, Callable<String> check) {
        try {
            System.out.println(subject + ": " + check.call());
            return true;
        } catch (Exception e) {
            System.out.println(subject + ": FAILED: " + e.getMessage());
            return false;
        }
    }
}
