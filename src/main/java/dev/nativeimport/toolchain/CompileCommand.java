package dev.nativeimport.toolchain;

import java.nio.file.Path;
import java.util.List;

/**
 * How one C or C++ file of the user's is compiled, as an editor needs to know it.
 *
 * @param directory where the compiler runs
 * @param arguments the compiler, its flags and the file
 */
public record CompileCommand(Path directory, Path file, List<String> arguments) {}
