package dev.nativeimport.cruntime;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How the sanitizers' runtimes get into a JVM. Only a module for Linux can have one. {@code needs} and {@code linked} are a module's shared libraries. */
public sealed interface Sanitizers permits LinuxSanitizers {
    @SuppressWarnings("ClassInitializationDeadlock") // Nothing else makes one.
    Sanitizers CURRENT = new LinuxSanitizers();

    /** Returns the options under which a runtime leaves the JVM its signals. */
    String options();

    boolean isRuntime(String needed);

    /** Returns the path or the name of the address sanitizer's runtime, or nothing if the module has none. */
    String addressRuntime(List<String> needs, Map<String, Path> linked);

    /** Returns whether that runtime is the one that watches this process. */
    boolean isInCharge(String addressRuntime);

    /** Returns the variables that a JVM for the module needs. With a {@code log}, reports go to files that begin so. */
    Map<String, String> environment(List<String> needs, Map<String, Path> linked, @Nullable Path log);

    /** Tells the runtimes in this process of that {@code log}, where the variables are not enough. */
    void logTo(Path log, List<String> needs, Map<String, Path> linked);

    /** Sets a variable of this process, or for an empty value removes it. */
    void setVariable(String name, String value);

    /** Replaces this JVM with a new one, which has the same command line but for more options. Returns only by throwing. */
    void startAgain(List<String> jvmOptions) throws IOException;
}
