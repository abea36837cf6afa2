package dev.nativeimport.toolchain;

import java.io.IOException;
import java.util.List;

/** Turns the source of a module into a shared library and a description of it. */
public interface Toolchain {
    /** Returns the compiler that a build would use, for the conditions of rules. */
    Compiler compiler(Job job);

    /** Writes {@link Job#library}, and records in the job everything that it was made from. */
    Product build(Job job) throws IOException;

    /** Returns how {@link #build} would compile the user's C and C++ files, and records why. Compiles nothing. */
    List<CompileCommand> commands(Job job) throws IOException;
}
