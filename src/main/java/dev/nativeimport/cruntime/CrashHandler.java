package dev.nativeimport.cruntime;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Catches crashes before the JVM does. It is C, which {@code crash} builds and loads. */
public sealed interface CrashHandler permits LinuxCrashHandler {
    String source();

    /** Returns the compiler's flags for it, to follow its source. */
    List<String> flags();

    /** From now on a crash, or C's {@code exit}, writes its record to a file and ends the process in silence. */
    void reportTo(Path file);

    /** From now on a command gets the record of a crash as its input, after the JVM's own words. */
    void explainWith(List<String> command, Map<String, String> environment);

    /** Extends either to the threads that newly loaded libraries will start. One thread may call it at a time. */
    void adoptLibraries();
}
