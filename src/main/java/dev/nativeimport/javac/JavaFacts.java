package dev.nativeimport.javac;

import dev.nativeimport.inputs.Fact;
import dev.nativeimport.inputs.Judge;
import dev.nativeimport.resolve.Artifact;
import java.util.Map;

/**
 * Checks what a program was compiled against. Whether a module's class is the same shows only once the module is built,
 * so one that is not resolved yet passes here, and is for the caller to resolve and compare.
 */
record JavaFacts(SourcePath sources, Map<String, Artifact> resolved) implements Judge {
    @Override
    public boolean holds(Fact fact) {
        String subject = fact.subject();
        if (fact.kind() == Fact.Kind.JAVA_PACKAGE) {
            return sources.contents(subject).equals(fact.value());
        }
        if (fact.kind() == Fact.Kind.REGENERATED) {
            return String.valueOf(sources.regenerates(subject)).equals(fact.value());
        }
        return !(resolved.get(subject) instanceof Artifact module)
                || module.javaDigest().equals(fact.value());
    }
}
