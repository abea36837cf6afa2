package dev.nativeimport.targets;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Apple's ld, and ld64.lld and zig, which copy it. */
enum AppleLinkerSyntax implements LinkerSyntax {
    INSTANCE;

    private static final String EXPORT_LIST = "-exported_symbols_list";
    private static final Pattern AWAITS_VALUE = Pattern.compile(EXPORT_LIST + "|-rpath|-map|-undefined");

    /** Joins an option to its value. No word of a command has it. */
    private static final String JOINT = "\0";

    // Each symbol is bound to one library as it is linked.
    @Override
    public List<String> bindingToItself() {
        return List.of();
    }

    // -S leaves out the paths of the object files, in which a debugger finds the debug info.
    @Override
    public List<String> naming(String fileName, boolean forABundle) {
        List<String> words =
                new ArrayList<>(List.of("-Xlinker", "-install_name", "-Xlinker", "@loader_path/" + fileName));
        words.addAll(forABundle ? List.of("-Wl,-S") : List.of());
        return words;
    }

    @Override
    public boolean allowsUndefined() {
        return false;
    }

    @Override
    public @Nullable String exporting(Supplier<List<String>> symbols) {
        return null;
    }

    @Override
    public List<String> framework(String name) {
        return List.of("-framework", name);
    }

    @Override
    public List<String> refusingUndefined() {
        return List.of();
    }

    @Override
    public List<String> linkingAll(List<String> folders, List<String> libraries) {
        return Stream.concat(folders.stream().map(folder -> "-L" + folder), libraries.stream())
                .toList();
    }

    @Override
    public List<String> runPath(Path folder) {
        return List.of("-Xlinker", "-rpath", "-Xlinker", folder.toString());
    }

    @Override
    public @Nullable String byFileName(String fileName) {
        return null;
    }

    @Override
    public @Nullable String fileNameIn(String flag) {
        return null;
    }

    @Override
    public Listing listing(UnaryOperator<String> ask) {
        return Listing.TRACE;
    }

    @Override
    public List<String> listingFlags(Listing listing, Path rule) {
        return listing == Listing.TRACE ? List.of("-Wl,-t") : List.of();
    }

    // An archive's member follows it in parentheses, and the newer ld puts its number in brackets before that.
    @Override
    public List<String> pathsIn(String line) {
        return List.of(line.replaceFirst("(\\[\\w+])*\\([^()]*\\)$", ""));
    }

    @Override
    public boolean isHandedOn(String flag) {
        return flag.equals(EXPORT_LIST) || flag.equals("-undefined");
    }

    @Override
    public boolean awaitsValue(String word) {
        return AWAITS_VALUE.matcher(word).matches();
    }

    @Override
    public String joined(String option, String word) {
        return option.isEmpty() ? word : option + JOINT + word;
    }

    // A symbol that is missing at run time would end the JVM.
    @Override
    public List<String> kept(String word) {
        return word.matches("(?s)-[sx]|-undefined\0.*") ? List.of() : List.of(word.split(JOINT, 2));
    }

    @Override
    public @Nullable String exportListIn(String word) {
        return word.startsWith(EXPORT_LIST + JOINT) ? word.substring(EXPORT_LIST.length() + 1) : null;
    }

    @Override
    public List<String> exportListOption(Path file) {
        return List.of(EXPORT_LIST, file.toString());
    }

    @Override
    public String alsoExporting(String exportList, String prefix) {
        return exportList + "\n_" + prefix + "*\n";
    }

    @Override
    public boolean namesScript(String flag) {
        return flag.startsWith("-Wl,@") || flag.startsWith("-Wl," + EXPORT_LIST + ",");
    }

    @Override
    public boolean namesOutput(String flag) {
        return false;
    }

    @Override
    public boolean precedesNoInput(String flag) {
        return flag.equals("-Wl,-map");
    }
}
