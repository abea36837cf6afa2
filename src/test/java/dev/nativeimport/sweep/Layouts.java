package dev.nativeimport.sweep;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.sweep.Declarations.Name;
import java.lang.foreign.GroupLayout;
import java.lang.foreign.MemoryLayout.PathElement;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Holds each generated {@code LAYOUT} against the witness's {@code sizeof}, {@code alignof} and {@code offsetof}. */
final class Layouts {
    /** clang describes a bit-field as wide as its type as an ordinary member, but {@code offsetof} refuses it. */
    private static final Pattern WHOLE_BIT_FIELD = Pattern.compile("\\b(\\w+)\\s*:\\s*(?:8|16|32|64)\\s*[;,]");

    private final Set<String> wholeBitFields;
    private final Witness witness;
    private final Verdict verdict;
    private final Map<Type.Struct, Asked> asked = new LinkedHashMap<>();

    /** The keys of the witness's answers. A member's path has two names if it lies in a nameless union. */
    private record Asked(
            String size,
            String alignment,
            List<String> memberAlignments,
            Map<List<String>, String> offsets,
            Map<Type.Field, String> bits) {}

    Layouts(Api api, Declarations declared, Witness witness, Verdict verdict) {
        this.witness = witness;
        this.verdict = verdict;
        this.wholeBitFields = WHOLE_BIT_FIELD
                .matcher(declared.macros().text)
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.toSet());
        Map<String, String> spellings = spellings(declared);
        List<Type.Struct> structs = api.types().stream()
                .filter(Type.Struct.class::isInstance)
                .map(Type.Struct.class::cast)
                .toList();
        for (Type.Struct struct : structs) {
            String spelling = spellings.get(declared.plain(struct.spelling()));
            if (spelling != null) {
                ask(struct, spelling);
            }
        }
        structs.stream()
                .filter(struct -> !asked.containsKey(struct))
                .forEach(_ -> verdict.skip("the size of a struct that C cannot name"));
    }

    /** Returns how to write each type. A typedef wins over a tag, and a tag has its keyword, as {@code stat} needs. */
    private static Map<String, String> spellings(Declarations declared) {
        Map<String, String> spellings = new HashMap<>();
        for (Name name : declared.names()) {
            if (name.kind().equals("typedef") && !name.isOfTemplate()) {
                spellings.put(declared.plain(name.qualified()), name.qualified());
            } else if (name.isTag() && !name.isOfTemplate()) {
                String written = name.kind() + " " + name.qualified();
                spellings.put(name.kind() + " " + declared.plain(name.qualified()), written);
                spellings.putIfAbsent(declared.plain(name.qualified()), written);
            }
        }
        return spellings;
    }

    private void ask(Type.Struct struct, String type) {
        if (!asked.containsKey(struct)) {
            Asked questions = new Asked(
                    witness.ask("FACT", "sizeof(" + type + ")"),
                    witness.ask("FACT", "__alignof__(" + type + ")"),
                    new ArrayList<>(),
                    new LinkedHashMap<>(),
                    new LinkedHashMap<>());
            asked.put(struct, questions);
            askOfMembers(struct, type, List.of(), 0, questions);
        }
    }

    private void askOfMembers(Type.Struct struct, String type, List<String> outer, long outerBits, Asked questions) {
        for (Type.Field field : struct.fields()) {
            List<String> path = new ArrayList<>(outer);
            path.add(field.name());
            long bit = outerBits + field.bitOffset();
            if (field.name().matches("anon\\d+") && field.type() instanceof Type.Struct nameless) {
                askOfMembers(nameless, type, path, bit, questions);
            } else if (field.bitWidth() > 0 || isWholeBitField(field)) {
                int width = field.bitWidth() > 0
                        ? field.bitWidth()
                        : 8 * (int) field.type().size();
                questions.bits.put(
                        new Type.Field(field.name(), field.type(), bit, width),
                        witness.ask("BITS", type + ", " + field.name()));
            } else {
                questions.offsets.put(
                        path, witness.ask("FACT", "__builtin_offsetof(" + type + ", " + field.name() + ")"));
                askOfType(field.type(), struct, "((" + type + " *)0)->" + field.name(), questions);
            }
        }
    }

    private boolean isWholeBitField(Type.Field field) {
        return wholeBitFields.contains(field.name())
                && field.type() instanceof Type.Scalar scalar
                && scalar.kind() != Type.Scalar.Kind.FLOAT
                && scalar.kind() != Type.Scalar.Kind.BOOL;
    }

    /** Asks about the type of a member, or of its elements: a flexible array has no alignment. */
    private void askOfType(Type type, Type.Struct owner, String expression, Asked questions) {
        if (type instanceof Type.Array array) {
            askOfType(array.element(), owner, expression + "[0]", questions);
            return;
        }
        questions.memberAlignments.add(witness.ask("FACT", "__alignof__(__typeof__(" + expression + "))"));
        // A struct with no name of its own is named after its owner, and C reaches it through the member.
        if (type instanceof Type.Struct struct && struct.name().startsWith(owner.name() + "_")) {
            ask(struct, "__typeof__(" + expression + ")");
        }
    }

    void check(Class<?> generated) throws ReflectiveOperationException {
        Map<String, List<GroupLayout>> layouts = new HashMap<>();
        for (Class<?> nested : generated.getClasses()) {
            for (Field field : nested.getFields()) {
                if (field.getName().equals("LAYOUT")) {
                    field.setAccessible(true);
                    layouts.computeIfAbsent(stem(nested.getSimpleName()), _ -> new ArrayList<>())
                            .add((GroupLayout) field.get(null));
                }
            }
        }
        asked.forEach((struct, questions) -> {
            verdict.count("sizes compared", 1);
            verdict.count("offsets compared", questions.offsets.size() + questions.bits.size());
            // Names that clash differ by trailing underscores, and one of those classes must be right.
            layouts.getOrDefault(stem(struct.name()), List.of()).stream()
                    .map(layout -> differences(struct, layout, questions))
                    .min(Comparator.comparingInt(List::size))
                    .orElse(List.of("no generated class has its LAYOUT"))
                    .forEach(difference -> verdict.fail("a layout is wrong", struct.spelling() + ": " + difference));
        });
    }

    private static String stem(String name) {
        return name.replaceFirst("_+$", "");
    }

    /** Returns whether the witness finds a struct less aligned than the type of a member, or it holds such a struct. */
    private boolean mayBePacked(Type.Struct struct, Asked questions) {
        long alignment = witness.number(questions.alignment);
        return questions.memberAlignments.stream().anyMatch(key -> witness.number(key) > alignment)
                || struct.fields().stream()
                        .anyMatch(field ->
                                field.bitWidth() > 0 ? field.type().size() > alignment : holdsPacked(field.type()));
    }

    private boolean holdsPacked(Type type) {
        return type instanceof Type.Array array
                ? holdsPacked(array.element())
                : type instanceof Type.Struct struct
                        && asked.containsKey(struct)
                        && mayBePacked(struct, asked.get(struct));
    }

    private List<String> differences(Type.Struct struct, GroupLayout layout, Asked questions) {
        List<String> differences = new ArrayList<>();
        long size = witness.number(questions.size);
        long alignment = witness.number(questions.alignment);
        if (layout.byteSize() != size) {
            differences.add("its size is " + size + ", not " + layout.byteSize());
        }
        // Debug info does not record packing, so a packed struct may seem as aligned as its members.
        if (layout.byteAlignment() < alignment
                || (layout.byteAlignment() > alignment && !mayBePacked(struct, questions))) {
            differences.add("its alignment is " + alignment + ", not " + layout.byteAlignment());
        }
        questions.offsets.forEach((path, key) -> {
            try {
                long offset = layout.byteOffset(
                        path.stream().map(PathElement::groupElement).toArray(PathElement[]::new));
                if (offset != witness.number(key)) {
                    differences.add(path + " is at " + witness.number(key) + ", not " + offset);
                }
            } catch (IllegalArgumentException _) {
                differences.add(path + " is not in LAYOUT");
            }
        });
        questions.bits.forEach((field, key) -> {
            String place = field.bitOffset() + ":" + field.bitWidth();
            if (!place.equals(witness.answer(key))) {
                differences.add(field.name() + " has the bits " + witness.answer(key) + ", not " + place);
            }
        });
        return differences;
    }
}
