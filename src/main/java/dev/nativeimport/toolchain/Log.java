package dev.nativeimport.toolchain;

import dev.nativeimport.cache.Request;
import dev.nativeimport.console.Messages;
import dev.nativeimport.files.Digests;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** What all the steps and attempts of one build share. Its messages are kept to the end, so that each is said once. */
public final class Log {
    private final Map<String, String> messages = new LinkedHashMap<>();
    private final Set<Request> forced = new HashSet<>();
    private volatile String listedFiles = "";

    /** Notes the state of the files that the user says the build depends on. No compiler reports these. */
    public void dependsOn(String state) {
        listedFiles = state.isEmpty() ? "" : Digests.sha256(state);
    }

    String listedFiles() {
        return listedFiles;
    }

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
