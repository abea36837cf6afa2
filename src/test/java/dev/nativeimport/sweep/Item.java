package dev.nativeimport.sweep;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One import to judge.
 *
 * @param added whether a macro and a global object are added to the source
 */
record Item(String name, Subject subject, String compiler, FlagSet flags, boolean added) {
    Path folder() {
        return Resources.OUTPUT.resolve("items").resolve(name.replaceAll("[^\\w.+-]", "_"));
    }

    Path root() {
        return folder().resolve("module");
    }

    Path source() {
        return root().resolve(subject.file());
    }

    /** Writes the module with all of its settings, so that the command line can repeat the import. */
    void write() throws IOException {
        Files.createDirectories(root());
        for (var file : subject.files().entrySet()) {
            Files.writeString(root().resolve(file.getKey()), file.getValue());
        }
        if (added) {
            String addition = Resources.text(Path.of(subject.isCpp() ? "added.cpp" : "added.c"));
            Files.writeString(source(), Files.readString(source()) + addition);
        }
        Files.write(root().resolve(subject.className() + ".build.toml"), settings());
    }

    private List<String> settings() {
        List<String> lines = new ArrayList<>(List.of("compiler = \"" + compiler + "\""));
        if (subject.origin() instanceof Subject.Header header) {
            lines.add("export = " + array(subject.export()));
            // The others keep the released spelling of pointers under the sweep.
            lines.add("typed = " + header.linked());
            if (header.linked()) {
                lines.add("pkg_config = " + array(subject.packages()));
                lines.add("libraries = "
                        + array(subject.linkFlags().stream()
                                .map(flag -> flag.substring(2))
                                .toList()));
            } else {
                lines.add("compile_args = " + array(Packages.flags("--cflags", subject.packages())));
            }
            lines.add("optimize = \"debug\"");
        } else if (flags.way() == FlagSet.Way.ENV) {
            String variable = compiler.equals("rustc") ? "RUSTFLAGS" : subject.isCpp() ? "CXXFLAGS" : "CFLAGS";
            lines.add("env = { %s = \"%s\", LDFLAGS = \"%s\" }"
                    .formatted(variable, String.join(" ", flags.compile()), String.join(" ", flags.link())));
        } else {
            lines.add("compile_args = " + array(flags.compile()));
            lines.add("link_args = " + array(flags.link()));
        }
        if (isUnoptimized() && subject.origin() instanceof Subject.TestModule) {
            lines.add("optimize = \"debug\"");
        }
        return lines;
    }

    /** Saves time, except where it would overrule the flags or hide what the default does. */
    boolean isUnoptimized() {
        return subject.origin() instanceof Subject.Header
                || (!flags.equals(FlagSet.NONE) && flags.compile().stream().noneMatch(flag -> flag.startsWith("-O")));
    }

    private static String array(List<String> words) {
        return words.stream().map(word -> '"' + word + '"').collect(joining(", ", "[", "]"));
    }
}
