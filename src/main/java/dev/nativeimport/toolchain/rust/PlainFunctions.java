package dev.nativeimport.toolchain.rust;

import static java.util.stream.Collectors.toMap;

import dev.nativeimport.abi.model.Obstacles;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.toolchain.Job;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Decides how to bind each top-level {@code pub fn} that is not {@code extern}, and each {@code pub const}. */
final class PlainFunctions {
    private static final Pattern SEQUENCE = Pattern.compile("&(mut )?\\[(\\w+)]|&?Vec<(\\w+)>");
    private static final Pattern ARRAY = Pattern.compile("&?\\[(\\w+); \\d+]");

    private PlainFunctions() {}

    static List<Plan> plan(Job job, Flags flags, Crate crate) throws IOException {
        Map<String, Item> functions = crate.outline().items.stream()
                .filter(item -> item.isTopLevelFunction() && item.abi().equals(Item.RUST_ABI))
                .collect(toMap(Item::name, item -> item, (first, _) -> first, LinkedHashMap::new));
        List<Plan> plans = new ArrayList<>();
        List<Item> asked = new ArrayList<>();
        for (Item function : functions.values()) {
            if (function.qualifiers().contains("async")
                    || Prototype.of(function).generic()) {
                plans.add(new Plan.LeftOut(function.plainName(), "it is generic or async, or has an impl Trait"));
            } else {
                asked.add(function);
            }
        }
        crate.outline().items.stream().filter(Item::isTopLevelConstant).forEach(asked::add);
        TypeProbe probe = TypeProbe.ask(job, flags, crate, asked);
        asked.forEach(item -> plans.add(plan(item, probe)));
        return plans;
    }

    private static Plan constant(Item constant, String typeName) {
        Type type = type(ARRAY.matcher(typeName).replaceFirst("&[$1]"));
        return type instanceof Type.Unsupported
                ? new Plan.LeftOut(
                        constant.plainName(),
                        "a constant can be a number, a bool, a &str or an array of numbers, and not "
                                + type(typeName).spelling())
                : new Plan.Shimmed(
                        constant.plainName(),
                        new Signature(type, List.of(), false),
                        null,
                        new Plan.Value(constant.path()));
    }

    private static Plan plan(Item function, TypeProbe probe) {
        List<String> names = probe.types().get(function.path());
        boolean isConstant = function.kind() == Item.Kind.CONSTANT;
        List<Prototype.Parameter> parameters =
                isConstant ? List.of() : Prototype.of(function).parameters();
        if (names == null || names.size() != parameters.size() + 1) {
            return new Plan.LeftOut(
                    function.plainName(),
                    "rustc did not tell its type: "
                            + probe.refused().getOrDefault(function.path(), "it gave no reason"));
        }
        if (isConstant) {
            return constant(function, names.getFirst());
        }
        Signature signature = new Signature(
                names.getFirst().equals("()") ? Type.VOID : type(names.getFirst()),
                IntStream.range(0, parameters.size())
                        .mapToObj(i -> new Signature.Parameter(parameters.get(i).name(), type(names.get(i + 1))))
                        .toList(),
                false);
        String obstacle = Obstacles.of(signature);
        return obstacle != null
                ? new Plan.LeftOut(function.plainName(), obstacle)
                : new Plan.Shimmed(
                        function.plainName(), signature, null, new Plan.ByPath(function.path(), function.abi(), true));
    }

    /** Returns the type for one of rustc's names, which start with the crate unless they are built in. */
    private static Type type(String name) {
        String text = name.replaceAll(
                "(?<![\\w:])alloc::(string::(?=String\\b)|vec::(?=Vec<))|, alloc::alloc::Global|(?<=&)'\\w+ ", "");
        Matcher sequence = SEQUENCE.matcher(text);
        if (sequence.matches()
                && type(sequence.group(sequence.group(2) != null ? 2 : 3)) instanceof Type.Scalar element) {
            return new Type.Sequence(element, sequence.group(1) != null, text);
        }
        if (text.matches("[iu](8|16|32|64|size)|f32|f64")) {
            return new Type.Scalar(
                    text.startsWith("f") ? Type.Scalar.Kind.FLOAT : Type.Scalar.Kind.INTEGER,
                    text.endsWith("size") ? 8 : Integer.parseInt(text.substring(1)) / 8,
                    !text.startsWith("u"),
                    text);
        }
        String shown =
                text.replace(Flags.USUAL_CRATE + "::", "crate::").replaceAll("\\b(core|alloc|std)::(\\w+::)*", "");
        return switch (text) {
            case "bool" -> new Type.Scalar(Type.Scalar.Kind.BOOL, 1, false, text);
            case "&str", "String", "&String" -> new Type.Text(text);
            default ->
                new Type.Unsupported(
                        shown, "a plain pub fn can pass numbers, bool, &str, String, slices and Vec, and not " + shown);
        };
    }
}
