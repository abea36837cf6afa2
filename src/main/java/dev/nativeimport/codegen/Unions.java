package dev.nativeimport.codegen;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.stored.SiteName;
import dev.nativeimport.stored.StoredClasses;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Writes what a union's class has in place of a record's components: a reader and a factory for each member. */
public final class Unions {
    /** Past this many members their handles share classes. */
    private static final int MANY = 64;

    /** Entries in the constant pool, at most: for two methods with their share of a class, and for a type. */
    private static final double ENTRIES_FOR_A_MEMBER = 4.25;

    private static final int ENTRIES_FOR_A_TYPE = 12;

    /** The rest is for the layout and the methods that every union has. */
    private static final int ROOM = Pool.ROOM - 3000;

    private Unions() {}

    /** Returns the module with a reason for each member that the class of its union, or a {@code Ptr}, has no room for. */
    public static Api withOverflowLeftOut(Api api) {
        Map<String, String> leftOut = new TreeMap<>();
        for (Type type : api.types()) {
            if (api.typed() && type instanceof Type.Struct struct) {
                struct.named().stream()
                        .skip(PtrClasses.MOST_MEMBERS)
                        .forEach(field -> leftOut.put(
                                struct.name() + "." + field.name(),
                                "a Ptr has room for only the first " + PtrClasses.MOST_MEMBERS + " members of "
                                        + struct.spelling() + "; reach this one through its LAYOUT"));
            }
            if (type instanceof Type.Struct union && union.union()) {
                int fitting = fitting(union, api.typed());
                union.components().stream()
                        .skip(fitting)
                        .forEach(field -> leftOut.put(
                                union.name() + "." + field.name(),
                                "a Java class has room for only the first " + fitting + " members of "
                                        + union.spelling() + "; reach this one through its LAYOUT"));
            }
        }
        if (leftOut.isEmpty()) {
            return api;
        }
        leftOut.putAll(api.leftOut());
        return api.withLeftOut(leftOut);
    }

    private static int fitting(Type.Struct union, boolean typed) {
        Set<String> types = new HashSet<>();
        int members = 0;
        for (Type.Field field : union.components()) {
            types.add(
                    typed && Type.Array.innermost(field.type()) instanceof Type.Pointer
                            ? field.type().spelling()
                            : javaType(field.type(), field));
            if ((members + 1) * ENTRIES_FOR_A_MEMBER + types.size() * ENTRIES_FOR_A_TYPE > ROOM) {
                break;
            }
            members++;
        }
        return members;
    }

    /** Returns a text that two members share only if they have one Java type. */
    private static String javaType(Type type, Type.Field member) {
        return switch (type) {
            case Type.Array array -> javaType(array.element(), member) + "[]";
            case Type.Struct struct -> "struct " + struct.name();
            case Type.Callback callback -> "callback " + (callback.name().isEmpty() ? member.name() : callback.name());
            case Type.Pointer pointer -> pointer.isString() ? "string" : "segment";
            default -> type.spelling();
        };
    }

    static void writeMembers(
            Type.Struct union, String name, List<String> members, List<String> names, JavaTypes types, Part part) {
        Code code = part.code;
        String bytes = "this." + StoredClasses.UNION_BYTES;
        code.line("")
                .line("private final byte[] " + StoredClasses.UNION_BYTES + ";")
                .line("")
                .line("private " + name + "(byte[] bytes) {")
                .line(bytes + " = bytes;")
                .line("}");
        // A site finds its union as the class around its own, so shared classes go here and not in the module's class.
        Calls calls = new Calls(code, types, part.pool);
        boolean shared = members.size() > MANY;
        Scope factories = new Scope(names);
        List<Type.Field> fields = union.components().subList(0, fitting(union, types.typed));
        for (int i = 0; i < fields.size(); i++) {
            String member = fields.get(i).name();
            String type = members.get(i);
            code.doc(List.of("Returns the bytes as <code>" + Code.html(member) + "</code>."));
            calls.method(
                    "public " + type + " " + names.get(i) + "()",
                    new Calls.Call(
                            new SiteName(SiteName.Kind.UNION_GET, union.name(), member),
                            type,
                            List.of("byte[]"),
                            List.of(bytes)),
                    shared,
                    "");
            int initial = Math.min(1, member.length());
            String factory = factories.claim(
                    "of" + member.substring(0, initial).toUpperCase(Locale.ROOT) + member.substring(initial));
            code.doc(List.of(
                    "Returns a union that holds <code>" + Code.html(member) + "</code>. Its other bytes are zero."));
            calls.method(
                    "public static " + name + " " + factory + "(" + type + " value)",
                    new Calls.Call(
                            new SiteName(SiteName.Kind.UNION_PUT, union.name(), member),
                            "byte[]",
                            List.of(type),
                            List.of("value")),
                    shared,
                    name);
        }
        calls.writeSharedClasses();
    }
}
