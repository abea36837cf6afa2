package dev.nativeimport.toolchain.cython;

import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.ObjectModel.Enumeration;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.toolchain.Surface;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The {@code cpdef} enums of a module, with the numbers that the C compiler gave. The driver gives each as its name or
 * nothing, its docstring, its code, whether it is scoped, and each constant with the number of its question.
 */
final class Enumerations {
    private static final String UNANSWERED = "the C that asks for its value does not build";

    private Enumerations() {}

    /** Returns the names of those that have a Java enum, or that will if the guesses hold. */
    static Set<String> names(Translation translation, Widths widths) {
        return translation.all("enum").stream()
                .filter(fields -> widths.number(fields.get(2), false) != null && fits(fields))
                .map(List::getFirst)
                .collect(Collectors.toSet());
    }

    /** Adds the constants of those that are not scoped, as C has them, and returns those that have names. */
    static List<Enumeration> bind(Translation translation, Widths widths, Surface surface) {
        List<Enumeration> named = new ArrayList<>();
        for (List<String> fields : translation.all("enum")) {
            Map<String, Long> constants = new LinkedHashMap<>();
            for (String described : fields.subList(4, fields.size())) {
                String[] words = described.split(" ", 2);
                if (widths.answer(words[1]) instanceof Long value) {
                    constants.put(words[0], value);
                } else {
                    surface.leaveOut(words[0], UNANSWERED);
                }
            }
            String name = fields.getFirst();
            Type.Scalar number = name.isEmpty() ? holding(constants) : widths.number(fields.get(2), false);
            if (number == null) {
                surface.leaveOut(name, UNANSWERED);
                continue;
            }
            if (number.javaType() == int.class) {
                constants.replaceAll((_, value) -> (long) value.intValue());
            }
            if (fields.get(3).isEmpty()) {
                constants.forEach(
                        (constant, value) -> surface.add(Member.Constant.whole(constant, number, value), _ -> null));
            }
            if (!name.isEmpty() && !fits(fields)) {
                surface.leaveOut(name, "a Java enum has room for only " + Enumeration.MOST_CONSTANTS + " constants");
            } else if (!name.isEmpty()) {
                named.add(new Enumeration(name, number, constants));
            }
        }
        return named;
    }

    private static boolean fits(List<String> fields) {
        return fields.size() - 4 <= Enumeration.MOST_CONSTANTS;
    }

    private static Type.Scalar holding(Map<String, Long> constants) {
        return constants.values().stream().allMatch(value -> value == value.intValue())
                ? Type.Scalar.INT
                : Type.Scalar.INT64;
    }
}
