package dev.nativeimport.toolchain.cython;

import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.toolchain.Surface;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A function with one number of arguments, which is one method in Java. {@code symbol} is that of its shim. */
record Overload(String name, String symbol, Type result, List<Argument> arguments) {
    record Argument(boolean keyword, boolean optional, Type type, String name) {}

    /** The driver gives a function as its name, its docstring, its result and a description of each argument. */
    static List<Overload> all(Translation translation, Widths widths) {
        // A function that is defined twice has its last definition.
        Map<String, List<String>> functions = new LinkedHashMap<>();
        translation.all("function").forEach(fields -> functions.put(fields.getFirst(), fields));
        List<Overload> calls = new ArrayList<>();
        functions.forEach((name, fields) -> {
            List<Argument> all = fields.stream()
                    .skip(3)
                    .map(text -> text.split(" ", 4))
                    .map(words -> new Argument(
                            words[0].equals("keyword"), words[1].equals("optional"), widths.type(words[2]), words[3]))
                    .toList();
            for (int count = all.size(); count >= 0 && (count == all.size() || all.get(count).optional); count--) {
                calls.add(new Overload(
                        name,
                        Surface.OURS + "shim_" + calls.size(),
                        widths.type(fields.get(2)),
                        all.subList(0, count)));
            }
        });
        return calls;
    }

    Signature signature() {
        return new Signature(
                result,
                arguments.stream()
                        .map(argument -> new Signature.Parameter(argument.name, argument.type))
                        .toList(),
                false);
    }

    Member.Function member() {
        return new Member.Function(name, signature(), new Member.Symbol(symbol, false)).through(symbol, signature());
    }
}
