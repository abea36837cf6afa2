package dev.nativeimport.codegen;

import static java.util.stream.Collectors.joining;

import java.lang.foreign.AddressLayout;
import java.lang.foreign.GroupLayout;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.SequenceLayout;
import java.lang.foreign.UnionLayout;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Writes memory layouts as Java expressions. An initialiser has 64 KB of code at most, so the pieces of a wide or a deep
 * layout go into private classes, where equal pieces are written once.
 */
final class LayoutText {
    /** A layout takes some 25 bytes of code. */
    private static final int LAYOUTS_IN_A_CLASS = 500;

    /** This also bounds how deeply an expression nests, and so javac's stack. */
    private static final int LAYOUTS_IN_A_MEMBER = 24;

    private final JavaTypes types;
    private final Pool host;
    private final Map<String, String> classesByField = new LinkedHashMap<>();

    private record Expression(String text, int layouts) {}

    LayoutText(JavaTypes types, Pool host) {
        this.types = types;
        this.host = host;
    }

    String of(MemoryLayout layout) {
        return expression(layout, LAYOUTS_IN_A_CLASS).text;
    }

    void writeClasses(Code code) {
        classesByField.forEach((field, name) -> code.line("")
                .line("private static final class " + name + " {")
                .line(field)
                .line("}"));
    }

    private Expression expression(MemoryLayout layout, int mostLayouts) {
        String factory = types.named(MemoryLayout.class);
        long usual = layout.byteSize();
        Expression bare;
        if (layout instanceof GroupLayout group) {
            usual = group.memberLayouts().stream()
                    .mapToLong(MemoryLayout::byteAlignment)
                    .max()
                    .orElse(1);
            Expression members = members(group);
            String text =
                    factory + (group instanceof UnionLayout ? ".unionLayout(" : ".structLayout(") + members.text + ")";
            bare = members.layouts < mostLayouts
                    ? new Expression(text, members.layouts + 1)
                    : new Expression(aside(types.named(GroupLayout.class), text), 1);
        } else if (layout instanceof SequenceLayout sequence) {
            usual = layout.byteAlignment();
            Expression element = expression(sequence.elementLayout(), LAYOUTS_IN_A_MEMBER);
            bare = new Expression(
                    factory + ".sequenceLayout(" + number(sequence.elementCount()) + ", " + element.text + ")",
                    element.layouts + 1);
        } else if (layout instanceof ValueLayout value) {
            bare = new Expression(
                    types.named(ValueLayout.class)
                            + (value instanceof AddressLayout
                                    ? ".ADDRESS"
                                    : ".JAVA_" + value.carrier().getName().toUpperCase(Locale.ROOT)),
                    1);
        } else {
            return new Expression(factory + ".paddingLayout(" + number(layout.byteSize()) + ")", 1);
        }
        return new Expression(
                bare.text
                        + (layout.byteAlignment() == usual
                                ? ""
                                : ".withByteAlignment(" + number(layout.byteAlignment()) + ")")
                        + layout.name()
                                .map(name -> ".withName(" + Code.quoted(name) + ")")
                                .orElse(""),
                bare.layouts);
    }

    /** Returns the arguments for the factory of a group. */
    private Expression members(GroupLayout group) {
        List<List<String>> runs = new ArrayList<>(List.of(new ArrayList<>()));
        int layouts = 0;
        for (MemoryLayout member : group.memberLayouts()) {
            Expression next = expression(member, LAYOUTS_IN_A_MEMBER);
            if (layouts + next.layouts > LAYOUTS_IN_A_CLASS) {
                runs.add(new ArrayList<>());
                layouts = 0;
            }
            runs.getLast().add(next.text);
            layouts += next.layouts;
        }
        if (runs.size() == 1) {
            return new Expression(String.join(", ", runs.getFirst()), layouts);
        }
        String array = types.named(MemoryLayout.class) + "[]";
        String stream = types.named(Stream.class);
        String all = runs.stream()
                .map(run -> aside(array, "{" + String.join(", ", run) + "}"))
                .collect(joining(", ", stream + ".of(", ").flatMap(" + stream + "::of).toArray(" + array + "::new)"));
        return new Expression(aside(array, all), 1);
    }

    private String aside(String type, String value) {
        String name = classesByField.computeIfAbsent(
                "static final " + type + " VALUE = " + value + ";", _ -> types.privateClass("Layout"));
        host.type(name);
        return name + ".VALUE";
    }

    private static String number(long value) {
        return value > Integer.MAX_VALUE ? value + "L" : Long.toString(value);
    }
}
