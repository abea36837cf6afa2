package dev.nativeimport.codegen;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.stored.SiteName;
import dev.nativeimport.stored.StoredClasses;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the bodies of one class's methods: each invokes a constant method handle, which the JIT compiler inlines. */
final class Calls {

    private static final int HANDLES_IN_A_CLASS = 32;

    private final Code code;
    private final JavaTypes types;
    private final Pool host;
    private final Map<String, List<String>> sharedClasses = new LinkedHashMap<>();
    private String newestClass = "";

    /** What a method invokes. */
    record Call(SiteName site, String result, List<String> parameters, List<String> arguments) {}

    /** {@code host} is the pool of the top-level class. */
    Calls(Code code, JavaTypes types, Pool host) {
        this.code = code;
        this.types = types;
        this.host = host;
    }

    /** Writes a method whose handle lies in a class of its own, and so costs nothing until it is called. */
    void method(String head, Call call) {
        method(head, call, false, "");
    }

    /**
     * Writes a method. Where there may be thousands, their handles lie in {@code shared} classes.
     *
     * @param wrapper a class whose constructor takes the result, or nothing
     */
    void method(String head, Call call, boolean shared, String wrapper) {
        if (call.result.contains("<")) {
            code.line("@" + types.named(SuppressWarnings.class) + "(\"unchecked\")");
        }
        code.line(head + " {");
        String invocation = (shared ? sharedHandle(call) : ownHandle(call)) + ".invokeExact("
                + String.join(", ", call.arguments) + ")";
        boolean isObject =
                call.result.matches("(java\\.lang\\.)?Object") && call.result.equals(types.named(Object.class));
        String value = isObject ? invocation : "(" + call.result + ") " + invocation;
        code.line("try {")
                .line(
                        call.result.equals("void")
                                ? invocation + ";"
                                : "return " + (wrapper.isEmpty() ? value : "new " + wrapper + "(" + value + ")") + ";")
                .line("} catch (" + types.named(Throwable.class) + " thrown) {")
                .line("throw " + types.named(StoredClasses.LINKAGE) + "." + StoredClasses.RETHROW + "(thrown);")
                .line("}")
                .line("}");
    }

    private String ownHandle(Call call) {
        String name = TypeNames.siteClass(types.className);
        code.line("final class " + name + " {").line(field("HANDLE", call)).line("}");
        host.nestMembers(1);
        return name + ".HANDLE";
    }

    private String sharedHandle(Call call) {
        List<String> fields = sharedClasses.get(newestClass);
        if (fields == null || fields.size() == HANDLES_IN_A_CLASS) {
            fields = new ArrayList<>();
            newestClass = types.privateClass("Values");
            sharedClasses.put(newestClass, fields);
            host.type(newestClass);
        }
        String name = "HANDLE" + fields.size();
        fields.add(field(name, call));
        return newestClass + "." + name;
    }

    void writeSharedClasses() {
        sharedClasses.forEach((name, fields) -> {
            code.line("").line("private static final class " + name + " {");
            fields.forEach(code::line);
            code.line("}");
        });
    }

    private String field(String name, Call call) {
        String classes = Stream.concat(Stream.of(call.result), call.parameters.stream())
                .map(type -> erased(type) + ".class")
                .collect(joining(", "));
        return ("static final %s %s = %s." + StoredClasses.SITE + "(%s.lookup(), %s, %s);")
                .formatted(
                        types.named(MethodHandle.class),
                        name,
                        types.named(StoredClasses.LINKAGE),
                        types.named(MethodHandles.class),
                        Code.quoted(call.site.stored()),
                        classes);
    }

    static String erased(String type) {
        return type.replaceFirst("<.*>", "");
    }

    /** Returns a text that two methods share if one class cannot have both. */
    static String signature(String name, List<String> parameters) {
        return name + parameters.stream().map(Calls::erased).toList();
    }

    /** If {@code variable}, the last is an array that is written with dots. */
    static String list(List<String> types, List<String> names, boolean variable) {
        return variable ? list(types, names).replaceFirst("\\[]( [^ ]+)$", "...$1") : list(types, names);
    }

    static String list(List<String> types, List<String> names) {
        return IntStream.range(0, types.size())
                .mapToObj(i -> types.get(i) + " " + names.get(i))
                .collect(joining(", ", "(", ")"));
    }
}
