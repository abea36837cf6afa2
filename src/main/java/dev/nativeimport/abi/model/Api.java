package dev.nativeimport.abi.model;

import java.util.ArrayList;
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

    /** Returns the form in which {@code approxPi}, {@code approx_pi} and {@code approx_pi_} are one name. Stored classes rely on it. */
    public static String loose(String name) {
        return name.replace("_", "").toLowerCase(Locale.ROOT);
    }

    /** Returns whether this library may call back: whether Java can hand it a callback, or a pointer that leads to one. */
    public boolean mayCallBack() {
        List<Type> all = new ArrayList<>(types);
        for (Member member : members) {
            all.addAll(member.types());
        }
        for (Type type : all) {
            if (Signature.holdsCallback(type)
                    || (type instanceof Type.Pointer pointer && !(pointer.target() instanceof Type.Scalar))) {
                return true;
            }
        }
        return false;
    }

    public @Nullable String reasonLeftOut(String method) {
        for (Map.Entry<String, String> entry : leftOut.entrySet()) {
            if (loose(entry.getKey()).equals(loose(method)) || entry.getKey().endsWith("::" + method)) {
                return entry.getValue();
            }
        }
        return null;
    }
}
