package dev.nativeimport.toolchain.cpp;

import java.util.HashSet;
import java.util.Set;
import java.util.function.BiConsumer;

/** Notes which of the names in classes have been bound or given a reason. */
final class Roll {
    final Set<String> accounted = new HashSet<>();

    private final BiConsumer<String, String> leaveOut;

    Roll(BiConsumer<String, String> leaveOut) {
        this.leaveOut = leaveOut;
    }

    static String simple(String qualified) {
        return qualified.substring(qualified.lastIndexOf(':') + 1);
    }

    /** Returns the name of the class or namespace around something, or nothing. */
    static String scopeOf(String qualified) {
        return qualified.substring(0, Math.max(0, qualified.lastIndexOf("::")));
    }

    void bound(String qualified) {
        accounted.add(qualified);
    }

    void leaveOut(String qualified, String reason) {
        accounted.add(qualified);
        leaveOut.accept(qualified, reason);
    }
}
