package dev.nativeimport.toolchain;

import dev.nativeimport.cache.Request;
import dev.nativeimport.console.Messages;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** What a build has to tell, kept across its attempts so that each thing is said once. */
public final class Log {
    private final Map<String, String> messages = new LinkedHashMap<>();
    private final Set<Request> forced = new HashSet<>();

    public void warn(String message) {
        relay(message, "nativeimport: warning: " + message);
    }

    /** Keeps what a tool printed about a subject, unless there is something about it already. */
    public synchronized void relay(String subject, String text) {
        messages.putIfAbsent(subject, text);
    }

    /** Returns whether this build comes to a step for the first time, which is when {@code force} applies. */
    synchronized boolean firstTime(Request step) {
        return forced.add(step);
    }

    public synchronized void print(UnaryOperator<String> rewording) {
        messages.values().stream().distinct().map(rewording).forEach(Messages::relay);
        messages.clear();
    }
}
