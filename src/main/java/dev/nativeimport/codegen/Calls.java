package dev.nativeimport.codegen;

import static java.util.stream.Collectors.joining;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the bodies of generated methods: each invokes a constant method handle, which the JIT compiler inlines. */
final class Calls {
    static final String LINKAGE = "dev.nativeimport.Linkage";

    private final Code code;
    private final JavaTypes types;

    Calls(Code code, JavaTypes types) {
        this.code = code;
        this.types = types;
    }

    /** Writes a method whose handle lies in a class of its own, and so costs nothing until it is called. */
    void method(String head, String site, String result, List<String> parameters, List<String> arguments) {
        code.line(head + " {")
                .line("final class Site {")
                .line(field("HANDLE", site, result, parameters))
                .line("}");
        invoke("Site.HANDLE", result, arguments);
    }

    String field(String name, String site, String result, List<String> parameters) {
        String classes = Stream.concat(Stream.of(result), parameters.stream())
                .map(type -> type + ".class")
                .collect(joining(", "));
        return "static final %s %s = %s.site(%s.lookup(), %s, %s);"
                .formatted(
                        types.named(MethodHandle.class),
                        name,
                        types.named(LINKAGE),
                        types.named(MethodHandles.class),
                        Code.quoted(site),
                        classes);
    }

    /** Writes the rest of a method. */
    void invoke(String handle, String result, List<String> arguments) {
        code.line("try {");
        code.line((result.equals("void")
                        ? ""
                        : "return "
                                + (result.matches("(java\\.lang\\.)?Object") && result.equals(types.named(Object.class))
                                        ? ""
                                        : "(" + result + ") "))
                + handle + ".invokeExact(" + String.join(", ", arguments) + ");");
        code.line("} catch (" + types.named(Throwable.class) + " thrown) {")
                .line("throw " + types.named(LINKAGE) + ".rethrow(thrown);")
                .line("}")
                .line("}");
    }

    static String list(List<String> types, List<String> names) {
        return IntStream.range(0, types.size())
                .mapToObj(i -> types.get(i) + " " + names.get(i))
                .collect(joining(", ", "(", ")"));
    }
}
