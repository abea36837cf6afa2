package dev.nativeimport.settings;

import dev.nativeimport.inputs.Inputs;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What the conditions of rules are judged by. A condition on what is not known yet does not hold.
 *
 * @param inputs records each file that a condition asks about
 * @param compiler is asked only if a rule needs it, since that may run it
 */
public record Situation(Inputs inputs, Optional<String> module, Optional<Supplier<Tool>> compiler) {
    /** A compiler's family, and the architecture that it builds for. */
    public record Tool(String family, String arch) {}

    public static Situation beforeModules(Inputs inputs) {
        return new Situation(inputs, Optional.empty(), Optional.empty());
    }

    public static Situation beforeCompiler(Inputs inputs, String module) {
        return new Situation(inputs, Optional.of(module), Optional.empty());
    }

    Optional<Tool> tool() {
        return compiler.map(Supplier::get);
    }
}
