package dev.nativeimport.abi;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that Java can use of one library.
 *
 * @param types the structs that members reach, by value or through pointers, and function pointer typedefs
 * @param leftOut the reason for each name that cannot be bound
 * @param needs the shared libraries that it links
 * @param prints whether it may write to C's standard output
 */
public record Api(
        List<Member> members, List<Type> types, Map<String, String> leftOut, List<String> needs, boolean prints) {
    public Api withMembers(List<Member> changed) {
        return new Api(changed, types, leftOut, needs, prints);
    }

    /** Returns the form in which {@code approxPi}, {@code approx_pi} and {@code approx_pi_} are one name. */
    public static String loose(String name) {
        return name.replace("_", "").toLowerCase(Locale.ROOT);
    }

    /** Returns whether a method of this name has a member, or a reason for having none. */
    public boolean knows(String method) {
        String wanted = loose(method);
        for (Member member : members) {
            if (loose(member.name()).equals(wanted)) {
                return true;
            }
        }
        return reasonLeftOut(method) != null;
    }

    public @Nullable String reasonLeftOut(String method) {
        for (Map.Entry<String, String> entry : leftOut.entrySet()) {
            if (loose(entry.getKey()).equals(loose(method))) {
                return entry.getValue();
            }
        }
        return null;
    }
}
