package dev.nativeimport.toolchain.cpp;

import dev.nativeimport.files.Digests;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.toolchain.Surface;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** A piece of C++ that is compiled with a module: a question for the compiler, or a shim. */
public record Definition(String symbol, String text) {
    /** The header of each template of the standard library, which the source may have seen only declared. */
    private static final Map<String, String> HEADERS = new TreeMap<>(Map.of(
            "basic_string", "string",
            "vector", "vector",
            "map", "map",
            "unordered_map", "unordered_map",
            "optional", "optional",
            "function", "functional",
            "unique_ptr", "memory"));

    /** The symbol stands between {@code head} and {@code rest}, and is a digest of them. */
    static Definition of(String word, String head, String rest) {
        String symbol = Surface.OURS + word + "_" + Digests.shortHash(head + rest);
        return new Definition(symbol, head + symbol + rest);
    }

    /** Asks for the {@link ClassFact}s of a class. */
    static Definition facts(String code) {
        return of("facts", "NATIVEIMPORT_FACTS(", ", " + code + ")\n");
    }

    /** Makes a variable of a type of pointer, so that the debug info has what it points to. */
    static Definition show(String pointer) {
        return of("show", "NATIVEIMPORT_SHOW(", ", " + pointer + ")\n");
    }

    /** Returns what must stand before some definitions, and after the prelude of all shims. */
    public static String prelude(String definitions) {
        StringBuilder text = new StringBuilder(TextFile.resource(Definition.class, "facts.hpp"));
        if (definitions.contains(Surface.OURS + "call_")) {
            HEADERS.forEach((template, header) -> text.append(
                    Pattern.compile("std::(__\\w+::)?" + template + "<")
                                    .matcher(definitions)
                                    .find()
                            ? "#include <" + header + ">\n"
                            : ""));
            text.append(TextFile.resource(Definition.class, "codecs.hpp"));
            text.append(definitions.contains("shared_ptr<") ? TextFile.resource(Definition.class, "shares.hpp") : "");
        }
        return text.toString();
    }
}
