package dev.nativeimport.debuginfo;

import dev.nativeimport.abi.model.Type;
import dev.nativeimport.debuginfo.CppType.Form;
import dev.nativeimport.targets.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads a type from the name that a compiler gave an instance of a template. That is all there is of its arguments when
 * no code has needed its insides.
 */
final class TypeNameParser {
    private static final int LONGEST = 20_000;
    private static final Pattern STANDARD = Pattern.compile("std::(?:__\\w+::|pmr::)*(\\w+)");
    private static final Pattern SUFFIX = Pattern.compile("(?:&&|[*&]|\\bconst)$");
    private static final Map<String, String> STRINGS =
            Map.of("char", "", "wchar_t", "w", "char8_t", "u8", "char16_t", "u16", "char32_t", "u32");

    /** How many of a template's arguments people write. */
    private static final Map<String, Integer> WRITTEN =
            Map.of("map", 2, "unordered_map", 2, "pair", 2, "array", 2, "tuple", 99, "variant", 99);

    private final Target target;
    private final Function<String, @Nullable CppType> named;

    /** {@code named} finds a class or an enum by its qualified name. */
    TypeNameParser(Target target, Function<String, @Nullable CppType> named) {
        this.target = target;
        this.named = named;
    }

    CppType parse(String given) {
        String text = given.strip();
        Matcher suffix = SUFFIX.matcher(text);
        if (text.length() > LONGEST) {
            return unfit("a type with so long a name");
        } else if (suffix.find()) {
            return suffixed(parse(text.substring(0, suffix.start())), suffix.group());
        } else if (text.endsWith(")")) {
            return function(text);
        } else if (text.startsWith("const ")) {
            return parse(text.substring("const ".length())).withConstant(true);
        } else if (builtIn(text) instanceof Type plain) {
            return CppType.simple(plain, text);
        } else if (text.startsWith("std::") && !text.equals("std::byte")) {
            return standard(text);
        } else if (named.apply(text) instanceof CppType found) {
            return found;
        }
        return text.matches("[a-zA-Z_][\\w:]*(<.*>)?") && !text.matches("true|false")
                ? new CppType(Form.UNKNOWN, text, text, text, false, List.of(), StandardLibrary.needsClass(text))
                : unfit(text);
    }

    private static CppType unfit(String spelling) {
        return CppType.simple(new Type.Unsupported(spelling, spelling + " has no exact Java equivalent"), "void");
    }

    private static CppType suffixed(CppType inner, String suffix) {
        if (suffix.equals("const")) {
            return inner.withConstant(true);
        } else if (!suffix.equals("*")) {
            return inner.behind(
                    suffix.equals("&") ? Form.LVALUE : Form.RVALUE,
                    new Type.Reference(inner.plain(), inner.constant()));
        }
        Type pointee = switch (inner.plain()) {
            case Type.Scalar _, Type.None _, Type.Pointer _ -> inner.plain();
            case Type.Struct struct -> new Type.Opaque(struct.spelling(), struct.size(), struct.name());
            default -> new Type.Opaque(inner.spelling(), 0, "");
        };
        return inner.behind(Form.POINTER, new Type.Pointer(pointee, inner.constant()));
    }

    private @Nullable Type builtIn(String name) {
        return switch (name) {
            case "void" -> Type.VOID;
            case "char" -> Type.Scalar.CHAR;
            case "char8_t" -> new Type.Scalar(Type.Scalar.Kind.INTEGER, 1, false, name);
            case "char16_t" -> new Type.Scalar(Type.Scalar.Kind.INTEGER, 2, false, name);
            case "char32_t" -> new Type.Scalar(Type.Scalar.Kind.INTEGER, 4, false, name);
            case "wchar_t" ->
                target.destination().isWindows()
                        ? new Type.Scalar(Type.Scalar.Kind.INTEGER, 2, false, name)
                        : new Type.Scalar(Type.Scalar.Kind.INTEGER, 4, true, name);
            case "std::byte" -> new Type.Scalar(Type.Scalar.Kind.INTEGER, 1, true, name);
            case "long double", "__int128", "__int128 unsigned", "unsigned __int128" ->
                unfit(name).plain();
            default -> StandardLibrary.scalar(name, target);
        };
    }

    private CppType function(String text) {
        int open = opening(text);
        String result = text.substring(0, Math.max(open, 0)).strip();
        if (open <= 0 || result.endsWith(")")) {
            return unfit(text);
        }
        List<CppType> parts = new ArrayList<>(List.of(parse(result)));
        parts.addAll(list(text.substring(open + 1, text.length() - 1)));
        return CppType.function(parts, unfit(text).plain());
    }

    private CppType standard(String text) {
        int open = text.endsWith(">") ? opening(text) : text.length();
        Matcher name = STANDARD.matcher(text.substring(0, Math.max(open, 0)));
        if (!name.matches()) {
            return new CppType(
                    Form.STANDARD, "", text, text, false, List.of(), unfit(text).plain());
        }
        String template = name.group(1);
        List<CppType> parts = open == text.length() ? List.of() : list(text.substring(open + 1, text.length() - 1));
        String spelling = template.startsWith("basic_")
                        && !parts.isEmpty()
                        && STRINGS.get(parts.getFirst().code()) instanceof String width
                ? "std::" + width + template.substring("basic_".length())
                : "std::" + template
                        + (parts.isEmpty()
                                ? ""
                                : parts.stream()
                                        .limit(WRITTEN.getOrDefault(template, 1))
                                        .map(CppType::shown)
                                        .collect(Collectors.joining(", ", "<", ">")));
        return new CppType(
                Form.STANDARD,
                template,
                spelling,
                "::" + text,
                false,
                parts,
                unfit(spelling).plain());
    }

    private static int nesting(char c) {
        return c == '<' || c == '(' ? 1 : c == '>' || c == ')' ? -1 : 0;
    }

    /** Returns where the bracket that ends a text opens, or -1. */
    private static int opening(String text) {
        int index = text.length() - 1;
        for (int depth = -1; depth < 0 && --index >= 0; ) {
            depth += nesting(text.charAt(index));
        }
        return index;
    }

    private List<CppType> list(String text) {
        List<CppType> items = new ArrayList<>();
        int start = 0;
        for (int i = 0, depth = 0; i <= text.length() && !text.isBlank(); i++) {
            if (i == text.length() || (depth == 0 && text.charAt(i) == ',')) {
                items.add(parse(text.substring(start, i)));
                start = i + 1;
            } else {
                depth += nesting(text.charAt(i));
            }
        }
        return items;
    }
}
