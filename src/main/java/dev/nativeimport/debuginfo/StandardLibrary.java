package dev.nativeimport.debuginfo;

import dev.nativeimport.abi.model.Type;
import dev.nativeimport.targets.Target;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The C++ library types that can cross. They are known by name: a compiler often leaves their insides out. */
public final class StandardLibrary {
    private static final Pattern VECTOR = Pattern.compile("vector<([a-z ]+), std::allocator<\\1> ?>");
    private static final Pattern SPAN = Pattern.compile("span<([a-z ]+), (?:18446744073709551615|-1)(?:ULL?|ull?)?>");
    private static final Set<String> INTEGER_WORDS = Set.of("signed", "unsigned", "char", "short", "int", "long");

    private StandardLibrary() {}

    static Type type(String spelled, String qualified, Target target) {
        // libc++ has everything in an inline namespace.
        String name = spelled.replace("std::__1::", "std::");
        if (name.matches("basic_string<char, std::char_traits<char>, std::allocator<char> ?>")) {
            return new Type.Text("std::string");
        }
        if (name.matches("basic_string_view<char, std::char_traits<char> ?>")) {
            return new Type.Text("std::string_view");
        }
        for (Pattern pattern : List.of(VECTOR, SPAN)) {
            Matcher matcher = pattern.matcher(name);
            Type.Scalar element = matcher.matches()
                    ? scalar(matcher.group(1).replace("const", "").strip(), target)
                    : null;
            if (element != null) {
                boolean writable = pattern == SPAN && !matcher.group(1).contains("const");
                return new Type.Sequence(
                        element, writable, (pattern == SPAN ? "std::span<" : "std::vector<") + matcher.group(1) + ">");
            }
        }
        return needsClass(qualified);
    }

    static Type needsClass(String spelling) {
        return new Type.Unsupported(
                spelling,
                "it needs the class " + spelling + ", which can only be a parameter, a result or a member of a class");
    }

    /** Returns the built-in number type of a name, or null. */
    public static Type.@Nullable Scalar scalar(String name, Target target) {
        List<String> words = List.of(name.split(" +", -1));
        if (name.equals("float") || name.equals("double")) {
            return new Type.Scalar(Type.Scalar.Kind.FLOAT, name.equals("float") ? 4 : 8, true, name);
        }
        if (name.equals("bool")) {
            return new Type.Scalar(Type.Scalar.Kind.BOOL, 1, false, name);
        }
        int longs = Collections.frequency(words, "long");
        int size = words.contains("char")
                ? 1
                : words.contains("short") ? 2 : longs == 0 ? 4 : longs == 1 ? target.sizeOfLong() : 8;
        return INTEGER_WORDS.containsAll(words)
                ? new Type.Scalar(
                        longs == 1 && size == 4 ? Type.Scalar.Kind.LONG : Type.Scalar.Kind.INTEGER,
                        size,
                        !words.contains("unsigned"),
                        name)
                : null;
    }
}
