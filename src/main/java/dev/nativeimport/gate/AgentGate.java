package dev.nativeimport.gate;

import dev.nativeimport.loader.Agent;
import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/** {@code -javaagent:nativeimport.jar}. */
public final class AgentGate {
    private AgentGate() {}

    public static void premain(@Nullable String arguments, Instrumentation instrumentation) {
        OldJava.refuse("nativeimport's agent", OldJava.NEEDED);
        Agent.premain(arguments, instrumentation);
    }
}
