package dev.nativeimport.targets;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The words of one family of linkers. Lists of flags are for a compiler driver, which runs the linker. */
public sealed interface LinkerSyntax permits AppleLinkerSyntax, GnuLinkerSyntax {
    /** The driver's flags for any linker that have a path joined to them. */
    List<String> WITH_A_PATH = List.of("-Wl,--version-script=", "-Wl,-rpath,", "-Wl,-rpath=");

    /** On Linux, these write a library in spite of errors. */
    List<String> IGNORING_ERRORS = List.of("-Wl,--noinhibit-exec");

    /** On Linux, these keep a library in memory for good once it is loaded. */
    List<String> NEVER_UNLOADED = List.of("-Wl,-z,nodelete");

    /** How a linker can tell which files it has read. */
    enum Listing {
        RULE,
        TRACE,
        NONE
    }

    /** Returns the flags that make a call reach the library's own function, and not libc's of that name. */
    List<String> bindingToItself();

    /** Returns the flags that keep the place where a library is linked out of it. */
    List<String> naming(String fileName, boolean forABundle);

    /** Returns whether a library can be linked while symbols are missing, to see which. */
    boolean allowsUndefined();

    /** Returns the text of a {@code .def} file that exports some symbols, or null if all are exported without one. */
    @Nullable
    String exporting(Supplier<List<String>> symbols);

    /** Returns the flags that link a framework, where there is such a thing. */
    List<String> framework(String name);

    /** Returns the flags that make a missing symbol fail the link. At run time it would end the JVM. */
    List<String> refusingUndefined();

    /** Returns the flags that link all of some libraries, even one from which no symbol is needed yet. */
    List<String> linkingAll(List<String> folders, List<String> libraries);

    /** Returns the flags that make the loader seek libraries in a folder. */
    List<String> runPath(Path folder);

    /** Returns the flag that links the library in a file, wherever a search finds that; or null if there is none. */
    @Nullable
    String byFileName(String fileName);

    /** Returns the file name in a flag from {@link #byFileName}, or null. */
    @Nullable
    String fileNameIn(String flag);

    /** {@code ask} runs the driver with one flag, and gives its output. */
    Listing listing(UnaryOperator<String> ask);

    /** Returns the flags that list the files read: in a rule for make, or on the linker's output. */
    List<String> listingFlags(Listing listing, Path rule);

    /** Returns what may be the path of a file in a line of that output. */
    List<String> pathsIn(String line);

    /** Returns whether a driver hands this flag, and the word after it, to the linker. */
    boolean isHandedOn(String flag);

    /** Returns whether a word for the linker is an option whose value is the next word. */
    boolean awaitsValue(String word);

    /** Joins an option, which may be empty, to the word after it, in the one spelling that the methods below know. */
    String joined(String option, String word);

    /** Returns the words to pass for one of the user's: none if it would take away what we read or ask for. */
    List<String> kept(String word);

    /** Returns the file in an option that lists the symbols to export, or null for any other word. */
    @Nullable
    String exportListIn(String word);

    List<String> exportListOption(Path file);

    /** Returns the text of such a file with all symbols of a prefix added, or null if it cannot be read as one. */
    @Nullable
    String alsoExporting(String exportList, String prefix);

    /** Returns whether a driver's flag names a script or a file of arguments for the linker. */
    boolean namesScript(String flag);

    /** Returns whether a driver's flag names a file that the linker writes. */
    boolean namesOutput(String flag);

    /** Returns whether the word after a driver's flag is no file that the linker reads. */
    boolean precedesNoInput(String flag);
}
