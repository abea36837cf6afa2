package dev.nativeimport.toolchain.rust;

import dev.nativeimport.abi.model.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what {@code type_name} gives. A name starts with its crate, unless it is built in. */
final class TypeParser {
    private static final Pattern UNSAID = Pattern.compile(
            "<'\\w+>|'\\w+,? |, alloc::alloc::Global|, std::(\\w+::)+RandomState|for<[^>]*> (?=core::ops)");
    private static final Pattern GENERIC = Pattern.compile("([\\w:]+)<(.*)>");
    private static final Pattern CLOSURE = Pattern.compile("dyn core::ops::function::Fn(?:Mut|Once)?([(<].*)");

    private TypeParser() {}

    static RustType read(String name) {
        return type(UNSAID.matcher(name).replaceAll(""));
    }

    private static RustType type(String text) {
        if (text.matches("[iu](8|16|32|64|size)|f32|f64")) {
            return new RustType.Primitive(new Type.Scalar(
                    text.startsWith("f") ? Type.Scalar.Kind.FLOAT : Type.Scalar.Kind.INTEGER,
                    text.endsWith("size") ? 8 : Integer.parseInt(text.substring(1)) / 8,
                    !text.startsWith("u"),
                    text));
        }
        if (text.startsWith("&")) {
            boolean mutable = text.startsWith("&mut ");
            return new RustType.Reference(type(text.substring(mutable ? 5 : 1)), mutable);
        }
        if (text.startsWith("[")) {
            List<String> halves = split(inside(text), ';');
            RustType element = type(halves.getFirst());
            return halves.size() == 1 ? new RustType.Slice(element) : new RustType.Array(element, halves.getLast());
        }
        if (text.startsWith("(dyn ") && split(inside(text), ',').size() == 1 && !text.endsWith(",)")) {
            return type(inside(text));
        }
        Matcher closure = CLOSURE.matcher(text);
        if (closure.matches()) {
            return closure(split(closure.group(1), '+'), text);
        }
        return switch (text) {
            case "()" -> new RustType.Unit();
            case "bool" -> new RustType.Primitive(new Type.Scalar(Type.Scalar.Kind.BOOL, 1, false, text));
            case "str" -> RustType.Text.STR;
            case "alloc::string::String" -> RustType.Text.STRING;
            case "alloc::borrow::Cow<str>" -> RustType.Text.COW;
            default -> generic(text);
        };
    }

    private static RustType generic(String text) {
        Matcher generic = GENERIC.matcher(text);
        if (!generic.matches()) {
            return new RustType.Named(text);
        }
        List<RustType> arguments = list(generic.group(2));
        return switch (generic.group(1) + "/" + arguments.size()) {
            case "alloc::vec::Vec/1" -> new RustType.Vector(arguments.getFirst());
            case "alloc::boxed::Box/1" -> new RustType.Boxed(arguments.getFirst());
            case "core::option::Option/1" -> new RustType.Maybe(arguments.getFirst());
            case "core::result::Result/2" -> new RustType.Fallible(arguments.getFirst(), arguments.getLast());
            case "std::collections::hash::map::HashMap/2" ->
                new RustType.Mapping("HashMap", arguments.getFirst(), arguments.getLast());
            case "alloc::collections::btree::map::BTreeMap/2" ->
                new RustType.Mapping("BTreeMap", arguments.getFirst(), arguments.getLast());
            default -> new RustType.Named(text);
        };
    }

    /** rustc 1.63 writes {@code Fn<(A,)>+Output = R}, and later ones {@code Fn(A) -> R}. */
    private static RustType closure(List<String> bounds, String whole) {
        String call = bounds.getFirst();
        if (call.startsWith("<")) {
            return bounds.size() > 1 && bounds.get(1).startsWith("Output = ")
                    ? new RustType.Closure(
                            list(inside(inside(call))), type(bounds.get(1).substring("Output = ".length())), true)
                    : new RustType.Named(whole);
        }
        List<String> halves = split(call, '-');
        String result = call.substring(halves.getFirst().length()).replaceFirst("^ -> ", "");
        return new RustType.Closure(
                list(inside(halves.getFirst())), result.isEmpty() ? new RustType.Unit() : type(result), true);
    }

    private static String inside(String bracketed) {
        return bracketed.substring(1, bracketed.length() - 1);
    }

    private static List<RustType> list(String text) {
        return split(text, ',').stream()
                .filter(part -> !part.isEmpty())
                .map(TypeParser::type)
                .toList();
    }

    /** Splits at each mark that is outside all brackets. */
    private static List<String> split(String text, char mark) {
        List<String> parts = new ArrayList<>();
        int start = 0;
        int depth = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean arrow = c == '>' && i > 0 && text.charAt(i - 1) == '-';
            depth += "<([".indexOf(c) >= 0 ? 1 : ">)]".indexOf(c) >= 0 && !arrow ? -1 : 0;
            if (c == mark && depth == 0) {
                parts.add(text.substring(start, i).strip());
                start = i + 1;
            }
        }
        parts.add(text.substring(start).strip());
        return parts;
    }
}
