package dev.nativeimport.toolchain.rust;

import dev.nativeimport.abi.Signature;
import dev.nativeimport.abi.Type;
import dev.nativeimport.toolchain.Surface;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The shim of a plain {@code pub fn}. rustc checks it against the function, so a misreading cannot go unnoticed. */
final class RustShim {
    private static final Pattern SEQUENCE = Pattern.compile("&(mut)?\\[(\\w+)]|&?Vec<(\\w+)>");

    private static final Pattern C_NAME = Pattern.compile("(?:\\w+::)*\\bc_(\\w+)");
    private static final Map<String, String> C_TYPES = Map.of(
            "uchar", "u8", "short", "i16", "ushort", "u16", "int", "i32", "uint", "u32", "long", "i64", "ulong", "u64",
            "float", "f32", "double", "f64");

    final Signature signature;
    final String symbol;
    private final Item item;

    RustShim(Item item, int number) {
        this.item = item;
        this.symbol = Surface.OURS + "shim_" + number;
        signature = new Signature(
                type(item.result()),
                item.parameters().stream()
                        .map(text -> text.split(": ", 2))
                        .map(parts -> new Signature.Parameter(parts[0], type(parts[1])))
                        .toList(),
                false);
    }

    private static Type type(String written) {
        String text = C_NAME.matcher(written.replaceAll("\\s", ""))
                .replaceAll(name -> C_TYPES.getOrDefault(name.group(1), name.group()));
        Matcher sequence = SEQUENCE.matcher(text);
        if (sequence.matches()
                && type(sequence.group(sequence.group(2) != null ? 2 : 3)) instanceof Type.Scalar element) {
            return new Type.Sequence(element, sequence.group(1) != null, text.replace("&mut", "&mut "));
        }
        if (text.matches("[iu](8|16|32|64|size)|f32|f64")) {
            return new Type.Scalar(
                    text.startsWith("f") ? Type.Scalar.Kind.FLOAT : Type.Scalar.Kind.INTEGER,
                    text.endsWith("size") ? 8 : Integer.parseInt(text.substring(1)) / 8,
                    !text.startsWith("u"),
                    text);
        }
        return switch (text) {
            case "()" -> Type.VOID;
            case "bool" -> new Type.Scalar(Type.Scalar.Kind.BOOL, 1, false, text);
            case "&str", "String", "&String" -> new Type.Text(text);
            default ->
                new Type.Unsupported(
                        written,
                        "a plain pub fn can pass primitives, &str, String, slices and Vec, and not " + written);
        };
    }

    String text() {
        List<String> parameters = new ArrayList<>(List.of("reply: &mut Reply"));
        List<String> arguments = new ArrayList<>();
        List<String> slices = new ArrayList<>();
        for (Signature.Parameter parameter : signature.parameters()) {
            String name = "a" + arguments.size();
            String spelling = parameter.type().spelling();
            String borrow = spelling.startsWith("&") ? "&" : "";
            parameters.add(name + ": " + (parameter.type() instanceof Type.Scalar ? spelling : "&Slice"));
            arguments.add(
                    switch (parameter.type()) {
                        case Type.Text _ ->
                            borrow + name + (spelling.contains("String") ? ".text().into_owned()" : ".text()");
                        case Type.Sequence sequence when sequence.writable() -> name + ".writable()";
                        case Type.Sequence _ ->
                            spelling.contains("Vec") ? borrow + name + ".items().to_vec()" : name + ".items()";
                        default -> name;
                    });
            if (parameter.type() instanceof Type.Sequence sequence && !spelling.contains("Vec")) {
                slices.add("(" + name + ", " + sequence.writable() + ")");
            }
        }
        Type result = signature.result();
        String call = "module::" + item.name() + "(" + String.join(", ", arguments) + ")";
        String body = result instanceof Type.Text
                ? "reply.give(" + call + ".as_bytes())"
                : result instanceof Type.Sequence ? "reply.give(&" + call + "[..])" : call;
        return "%s\n#[no_mangle]\npub unsafe extern \"C\" fn %s(%s) -> %s {\n    guarded(reply, |reply| { require_distinct(&[%s]); %s })\n}\n"
                .formatted(
                        item.conditions(),
                        symbol,
                        String.join(", ", parameters),
                        result instanceof Type.Scalar ? result.spelling() : "()",
                        String.join(", ", slices),
                        body);
    }
}
