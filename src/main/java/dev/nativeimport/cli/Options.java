package dev.nativeimport.cli;

import dev.nativeimport.console.Messages;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.CodeSources;
import dev.nativeimport.loader.Installation;
import dev.nativeimport.settings.Config;
import dev.nativeimport.startup.StartupTrick;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that every command takes. */
final class Options {
    @Option(
            names = "--path",
            paramLabel = "DIR",
            description = "A source root. Repeat it, or separate folders as in a class path.")
    List<String> paths = new ArrayList<>();

    @Option(
            names = "--cache-dir",
            paramLabel = "DIR",
            description = "Where builds are kept. Default: nativeimport, among the user's caches.")
    @Nullable
    String cacheDir;

    @Option(
            names = {"-cp", "--class-path", "-classpath"},
            paramLabel = "PATH",
            description = "Jars and class folders, separated by ':', or on Windows by ';'.")
    List<String> classPaths = new ArrayList<>();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Any setting, such as optimize=debug or define_macros=N=4.")
    List<String> settings = new ArrayList<>();

    @Option(
            names = {"-v", "--verbose"},
            description = "Say why each build happens, and show its commands.")
    boolean verbose;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private boolean checked;

    /** Takes the usual spellings of the options, and returns the program and its arguments; or null for anything else. */
    @StartupTrick("picocli is not loaded for these")
    @Nullable
    List<String> takePlain(List<String> words) {
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            if (!word.startsWith("-")) {
                return words.subList(i, words.size());
            } else if (word.equals("-v")) {
                verbose = true;
            } else if (i + 1 == words.size()) {
                return null;
            } else if (word.equals("--cache-dir")) {
                cacheDir = words.get(++i);
            } else if (word.equals("--path") || word.equals("-cp") || word.equals("--set")) {
                (word.equals("--path") ? paths : word.equals("-cp") ? classPaths : settings).add(words.get(++i));
            } else {
                return null;
            }
        }
        return null;
    }

    /** Returns these options as {@link #takePlain} reads them. */
    List<String> words() {
        List<String> words = new ArrayList<>();
        classPaths.forEach(path -> words.addAll(List.of("-cp", path)));
        allSettings().forEach(setting -> words.addAll(List.of("--set", setting)));
        return words;
    }

    private List<String> allSettings() {
        List<String> all = new ArrayList<>(settings);
        if (!paths.isEmpty()) {
            all.add("path=" + String.join(File.pathSeparator, paths));
        }
        if (cacheDir != null) {
            all.add("cache_dir=" + cacheDir);
        }
        if (verbose) {
            all.add("verbose=true");
        }
        return all;
    }

    List<Path> classPath() {
        return CodeSources.parse(String.join(File.pathSeparator, classPaths));
    }

    /** Returns an installation under these options, for a program or for sources under {@code roots}. */
    Installation installation(List<Path> roots, Config given) {
        for (Path entry : checked ? List.<Path>of() : classPath()) {
            if (!entry.toFile().exists()) {
                Messages.warn("-cp: " + entry + " does not exist.");
            }
        }
        checked = true;
        try {
            Installation installation = new Installation(
                    given, Config.ofOptions(allSettings()), roots, classPath(), Options.class.getClassLoader());
            installation.project().ambient().requireSound();
            return installation;
        } catch (ConfigException e) {
            throw new UsageException(e.getMessage());
        }
    }
}
