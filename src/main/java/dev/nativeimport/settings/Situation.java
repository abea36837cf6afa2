package dev.nativeimport.settings;

import dev.nativeimport.error.BuildException;
import dev.nativeimport.host.Platform;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.targets.Destination;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What the conditions of rules are judged by. A condition on what is not known yet does not hold.
 *
 * @param inputs records each file that a condition asks about
 * @param wanted where the library must run, if that is not left to the compiler
 * @param compiler is asked only if a rule needs it, since that may run it
 */
public record Situation(
        Inputs inputs, Optional<String> module, Optional<Destination> wanted, Optional<Supplier<Tool>> compiler) {
    /** A compiler's family, and what it builds for. */
    public record Tool(String family, Destination destination) {}

    public static Situation beforeModules(Inputs inputs) {
        return new Situation(inputs, Optional.empty(), Optional.empty(), Optional.empty());
    }

    public static Situation beforeCompiler(Inputs inputs, String module) {
        return new Situation(inputs, Optional.of(module), Optional.empty(), Optional.empty());
    }

    Optional<Tool> tool() {
        return compiler.map(Supplier::get);
    }

    String arch() {
        return wanted.or(() -> tool().map(Tool::destination))
                .map(Destination::arch)
                .orElse(Platform.arch());
    }

    String os() {
        try {
            return wanted.or(() -> tool().map(Tool::destination))
                    .map(Destination::os)
                    .orElse(Platform.os());
        } catch (BuildException _) {
            // A hook may yet install the compiler.
            return Platform.os();
        }
    }
}
