package dev.nativeimport.abi.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that Java can use of one library.
 *
 * @param types its structs and function pointer typedefs; and if {@code typed}, a {@link Type.Opaque} for each other
 *     type that is known only through pointers
 * @param leftOut the reason for each name that cannot be bound
 * @param needs the shared libraries that it links
 * @param prints whether it may write to C's standard output
 * @param typed whether its generated class spells pointers to structs as {@code Ptr}s
 */
public record Api(
        List<Member> members,
        List<Type> types,
        Map<String, String> leftOut,
        List<String> needs,
        boolean prints,
        Newcomers newcomers,
        boolean typed,
        ObjectModel objects) {
    /**
     * How many of the last members and types are of a kind that release 0.1.0 left out. They choose their Java names after
     * all others, so that a program which was written without them means the same.
     */
    public record Newcomers(int members, int types) {
        public static final Newcomers NONE = new Newcomers(0, 0);
    }

    public Api(
            List<Member> members, List<Type> types, Map<String, String> leftOut, List<String> needs, boolean prints) {
        this(members, types, leftOut, needs, prints, Newcomers.NONE, false);
    }

    public Api(
            List<Member> members,
            List<Type> types,
            Map<String, String> leftOut,
            List<String> needs,
            boolean prints,
            Newcomers newcomers,
            boolean typed) {
        this(members, types, leftOut, needs, prints, newcomers, typed, ObjectModel.NONE);
    }

    public Api withObjects(ObjectModel model) {
        return new Api(members, types, leftOut, needs, prints, newcomers, typed, model);
    }

    /** {@code changed} has one member in the place of each.  */
    public Api withMembers(List<Member> changed) {
        return new Api(changed, types, leftOut, needs, prints, newcomers, typed, objects);
    }

    public Api withLeftOut(Map<String, String> changed) {
        return new Api(members, types, changed, needs, prints, newcomers, typed, objects);
    }

    /** Returns the members that are no newcomers, with their types. */
    public Api withoutNewcomers() {
        return part(
                members.subList(0, members.size() - newcomers.members),
                types.subList(0, types.size() - newcomers.types));
    }

    /** Returns the newcomers alone. They may refer to the types of {@link #withoutNewcomers}. */
    public Api onlyNewcomers() {
        return part(
                members.subList(members.size() - newcomers.members, members.size()),
                types.subList(types.size() - newcomers.types, types.size()));
    }

    private Api part(List<Member> someMembers, List<Type> someTypes) {
        return new Api(someMembers, someTypes, leftOut, needs, prints, Newcomers.NONE, typed, objects);
    }

    /** Returns this, which has no newcomers, with some. */
    public Api plus(List<Member> newMembers, List<Type> newTypes) {
        List<Member> allMembers = new ArrayList<>(members);
        allMembers.addAll(newMembers);
        List<Type> joined = new ArrayList<>(types);
        joined.addAll(newTypes);
        return new Api(
                allMembers,
                joined,
                leftOut,
                needs,
                prints,
                new Newcomers(newMembers.size(), newTypes.size()),
                typed,
                objects);
    }

    /** Returns its {@link #types}, and then those of its members. */
    public List<Type> allTypes() {
        List<Type> all = new ArrayList<>(types);
        for (Member member : members) {
            all.addAll(member.types());
        }
        return all;
    }

    /** Returns the form in which {@code approxPi}, {@code approx_pi} and {@code approx_pi_} are one name. Stored classes rely on it. */
    public static String loose(String name) {
        return name.replace("_", "").toLowerCase(Locale.ROOT);
    }

    /** Returns whether this library may call back: whether Java can hand it a callback, or a pointer that leads to one. */
    public boolean mayCallBack() {
        for (Member member : members) {
            if (member instanceof Member.Function function
                    && function.signature().variadic()) {
                return true;
            }
        }
        for (Type type : allTypes()) {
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
