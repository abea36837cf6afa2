package dev.nativeimport.toolchain.cpp;

import org.jspecify.annotations.Nullable;

/**
 * A call that a member of a class offers, or why it offers none.
 *
 * @param member its name in C++
 * @param parameters its list of those, as messages show it; or nothing for data
 * @param rank of several calls with one Java signature, that with the lowest is bound
 * @param spare whether nothing is lost, and so nothing need be said, if another has its signature
 */
record Offer(
        String member,
        String parameters,
        @Nullable Call call,
        String refusal,
        int rank,
        boolean virtual,
        boolean spare) {
    static Offer of(String member, Call call) {
        return new Offer(member, "", call, "", 0, false, false);
    }

    static Offer refused(String member, String parameters, String reason) {
        return new Offer(member, parameters, null, reason, 0, false, false);
    }

    /** Returns it as one that gives way to others, in silence. */
    Offer behind(int ranks) {
        return new Offer(member, parameters, call, refusal, rank + ranks, virtual, true);
    }
}
