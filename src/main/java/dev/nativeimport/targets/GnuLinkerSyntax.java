package dev.nativeimport.targets;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** GNU ld and gold, and lld and mold, which copy them. They take one dash or two, and any clear prefix of a long option. */
enum GnuLinkerSyntax implements LinkerSyntax {
    INSTANCE;

    private static final String RULE_OPTION = "--dependency-file";
    private static final Pattern AWAITS_VALUE = Pattern.compile(
            "-[lLz]|--?(version-script|retain-symbols-file|dependency-file|compress-debug-sections|library|library-path|rpath)");
    private static final Pattern DROPPED = Pattern.compile(
            "-[sSx]|--?(strip-.*|discard-a.*|retain-symbols-file=.*|dependency-file=.*|separate-debug-file.*|compress-debug-sections=(zstd|zlib-gnu)"
                    + "|no-undefined|(no-)?pie)|-zdefs");
    private static final Pattern FIRST_VERSION_NODE = Pattern.compile(
            "\\A((?:[^{#/]++|#.*+|/\\*(?s:.*?)\\*/)*+\\{)((?:\\s++|#.*+|/\\*(?s:.*?)\\*/)*+global\\s*:)?");

    @Override
    public List<String> bindingToItself() {
        return List.of("-Wl,-z,now,-Bsymbolic");
    }

    @Override
    public List<String> refusingUndefined() {
        return List.of("-Wl,-z,defs");
    }

    @Override
    public List<String> ignoringErrors() {
        return List.of("-Wl,--noinhibit-exec");
    }

    @Override
    public List<String> neverUnloaded() {
        return List.of("-Wl,-z,nodelete");
    }

    @Override
    public List<String> linkingAll(List<String> folders, List<String> libraries) {
        // The older kind of run path also serves the libraries that the linked ones need.
        List<String> words = new ArrayList<>(List.of("-Wl,--disable-new-dtags"));
        folders.forEach(folder -> words.add("-L" + folder));
        words.add("-Wl,--push-state,--no-as-needed");
        words.addAll(libraries);
        words.add("-Wl,--pop-state");
        return words;
    }

    @Override
    public List<String> runPath(Path folder) {
        return List.of("-Xlinker", "-rpath", "-Xlinker", folder.toString());
    }

    @Override
    public String byFileName(String fileName) {
        return "-l:" + fileName;
    }

    @Override
    public @Nullable String fileNameIn(String flag) {
        return flag.startsWith("-l:") ? flag.substring(3) : null;
    }

    @Override
    public String help() {
        return "-Wl,--help";
    }

    @Override
    public boolean writesRule(String help) {
        return help.contains(RULE_OPTION);
    }

    @Override
    public List<String> listingIn(Path rule) {
        return List.of("-Xlinker", RULE_OPTION + "=" + rule);
    }

    @Override
    public List<String> tracing() {
        return List.of("-Xlinker", "--trace");
    }

    // A trace has an archive's member in parentheses, or the path of a library after its -l.
    @Override
    public List<String> pathsIn(String line) {
        return List.of(line.replaceFirst("\\([^()]*\\)$", ""), line.replaceFirst(".*?\\((/.*)\\).*", "$1"));
    }

    @Override
    public boolean isHandedOn(String flag) {
        return flag.equals("-z");
    }

    @Override
    public boolean awaitsValue(String word) {
        return AWAITS_VALUE.matcher(word).matches();
    }

    @Override
    public String joined(String option, String word) {
        return (option + (option.length() > 2 ? "=" : "") + word)
                .replaceFirst("^--?library-path=", "-L")
                .replaceFirst("^--?library=", "-l");
    }

    @Override
    public List<String> kept(String word) {
        return DROPPED.matcher(word).matches() ? List.of() : List.of(word.split("(?<=^-z)", 2));
    }

    @Override
    public @Nullable String exportListIn(String word) {
        return word.matches("--?version-script=.*") ? word.substring(word.indexOf('=') + 1) : null;
    }

    @Override
    public String exportListOption(Path file) {
        return "--version-script=" + file;
    }

    @Override
    public @Nullable String alsoExporting(String exportList, String prefix) {
        Matcher node = FIRST_VERSION_NODE.matcher(exportList);
        return node.lookingAt()
                ? node.replaceFirst(match -> Matcher.quoteReplacement(
                        match.group() + (match.group(2) == null ? " global:" : "") + " " + prefix + "*; "))
                : null;
    }

    @Override
    public boolean namesScript(String flag) {
        return flag.matches("(?s)-Wl,(@|-T|--?version-script[=,]|--?script[=,]).*");
    }

    @Override
    public boolean namesOutput(String flag) {
        return flag.startsWith("-Wl,-Map=") || flag.startsWith("-Wl,--Map=");
    }

    @Override
    public boolean precedesNoInput(String flag) {
        return flag.startsWith("-Wl,") && flag.matches("-Wl,--?(Map|soname)");
    }
}
