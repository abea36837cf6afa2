package dev.nativeimport.targets;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** GNU ld and gold, and lld, mold and zig, which copy them. They take one dash or two, and any clear prefix of a long option. */
record GnuLinkerSyntax(boolean windows, boolean zig) implements LinkerSyntax {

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
        return windows ? List.of() : List.of("-Wl,-z,now,-Bsymbolic");
    }

    // MinGW would work out an address from the path.
    @Override
    public List<String> naming(String fileName, boolean forABundle) {
        return windows && !zig ? List.of("-Wl,--disable-auto-image-base") : List.of();
    }

    @Override
    public boolean allowsUndefined() {
        return !windows && !zig;
    }

    // Left to itself it exports only what is marked dllexport, or if nothing is, parts of the runtime too.
    @Override
    public @Nullable String exporting(Supplier<List<String>> symbols) {
        return windows
                ? symbols.get().stream().map(name -> '"' + name + "\"\n").collect(joining("", "EXPORTS\n", ""))
                : null;
    }

    @Override
    public List<String> framework(String name) {
        return List.of();
    }

    @Override
    public List<String> refusingUndefined() {
        return windows ? List.of() : List.of("-Wl,-z,defs");
    }

    @Override
    public List<String> linkingAll(List<String> folders, List<String> libraries) {
        // The older kind of run path also serves the libraries that the linked ones need.
        List<String> words = new ArrayList<>(windows ? List.of() : List.of("-Wl,--disable-new-dtags"));
        folders.forEach(folder -> words.add("-L" + folder));
        words.addAll(libraries);
        if (!windows) {
            words.add(words.size() - libraries.size(), zig ? "-Wl,--no-as-needed" : "-Wl,--push-state,--no-as-needed");
            words.add(zig ? "-Wl,--as-needed" : "-Wl,--pop-state");
        }
        return words;
    }

    @Override
    public List<String> runPath(Path folder) {
        return windows ? List.of() : List.of("-Xlinker", "-rpath", "-Xlinker", folder.toString());
    }

    @Override
    public @Nullable String byFileName(String fileName) {
        return zig ? null : "-l:" + fileName;
    }

    @Override
    public @Nullable String fileNameIn(String flag) {
        return flag.startsWith("-l:") ? flag.substring(3) : null;
    }

    @Override
    public Listing listing(UnaryOperator<String> ask) {

        String help = ask.apply("-Wl,--help");
        return help.contains(RULE_OPTION)
                ? Listing.RULE
                : !windows || help.contains("--trace") ? Listing.TRACE : Listing.NONE;
    }

    @Override
    public List<String> listingFlags(Listing listing, Path rule) {
        return listing == Listing.NONE
                ? List.of()
                : List.of("-Xlinker", listing == Listing.RULE ? RULE_OPTION + "=" + rule : "--trace");
    }

    // A trace has an archive's member in parentheses, or the path of a library after its -l.
    @Override
    public List<String> pathsIn(String line) {
        return List.of(
                line.replaceFirst("\\([^()]*\\)$", ""), line.replaceFirst(".*?\\(((?:/|[A-Za-z]:).*)\\).*", "$1"));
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
    public List<String> exportListOption(Path file) {
        return List.of("--version-script=" + file);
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
