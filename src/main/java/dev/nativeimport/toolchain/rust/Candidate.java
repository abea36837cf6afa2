package dev.nativeimport.toolchain.rust;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A struct or an enum that another crate may be able to name, and what to ask rustc about it. {@link Names} finds it
 * here, and rustc's answers then confirm that.
 *
 * @param exporter the definition itself, or the alias or the {@code use} that makes it public
 * @param path from the crate's root
 */
record Candidate(Item exporter, String path, Item definition, List<Routine> members) {
    static List<Candidate> in(Outline outline) {
        List<Item> definitions = outline.items.stream()
                .filter(item -> item.kind() == Item.Kind.STRUCT || item.kind() == Item.Kind.ENUM)
                .filter(item -> item.isPublic() && item.scope().owner() == Item.Owner.MODULE)
                .filter(item -> item.kind() == Item.Kind.ENUM
                        ? hasOnlyConstants(item)
                        : !item.qualifiers().contains("union"))
                .toList();
        List<Candidate> found = new ArrayList<>();
        definitions.stream()
                .filter(item -> item.isReachable() && !item.isGeneric())
                .forEach(item -> found.add(of(outline, item, item.path(), item)));
        // A record is known by the path of its definition.
        List<Item> hidden = definitions.stream()
                .filter(item -> (!item.isReachable() || item.isGeneric()) && !isRecord(item))
                .toList();
        for (Item exporter : hidden.isEmpty() ? List.<Item>of() : outline.items) {
            for (Item definition : exporter.isReachable() ? hidden : List.<Item>of()) {
                if (nameBy(outline.names, exporter, definition) instanceof String name && !name.isEmpty()) {
                    List<String> path = new ArrayList<>(exporter.scope().path());
                    path.add(name);
                    found.add(of(outline, exporter, String.join("::", path), definition));
                }
            }
        }
        return found;
    }

    static boolean isRecord(Item definition) {
        return definition.kind() == Item.Kind.STRUCT && definition.isReprC();
    }

    static boolean hasOnlyConstants(Item enumeration) {
        return !enumeration.members().isEmpty()
                && enumeration.members().stream()
                        .allMatch(variant -> Token.at(variant.tokens(), 0).kind() != Token.Kind.GROUP);
    }

    /** Returns the name under which an item may export a definition, or nothing. */
    private static String nameBy(Names names, Item exporter, Item definition) {
        if (exporter.kind() == Item.Kind.ALIAS
                ? exporter.isGeneric()
                : exporter.kind() != Item.Kind.IMPORT || definition.isGeneric()) {
            return "";
        }
        List<String> wanted = Names.of(definition);
        if (exporter.name().endsWith("*")) {
            boolean found = wanted.equals(names.beside(exporter, definition.plainName()))
                    && wanted.equals(names.within(exporter, definition.plainName()));
            return found ? definition.name() : "";
        }
        return wanted.equals(names.target(exporter)) && !exporter.name().equals("_") ? exporter.name() : "";
    }

    private static Candidate of(Outline outline, Item exporter, String path, Item definition) {
        String type = "module::" + path;
        Map<String, Routine> members = new LinkedHashMap<>();
        List<Item> blocks = outline.implementations(definition);
        blocks.stream()
                .filter(block -> block.tokens().isEmpty())
                .flatMap(block -> callable(block).filter(Item::isPublic))
                .forEach(item -> members.putIfAbsent(item.name(), new Routine(item, "<" + type + ">::" + item.name())));
        for (Item block : blocks) {
            Item own = outline.publicTrait(Token.lastName(block.tokens()));
            boolean iterator = own == null && Token.lastName(block.tokens()).equals("Iterator");
            Stream<Item> items = own != null
                    ? callable(own)
                    : callable(block).filter(item -> iterator && item.name().equals("next"));
            String qualified = "<" + type + " as " + (own != null ? "module::" + own.path() : "Iterator") + ">::";
            for (Item item : items.toList()) {
                // The second of one name has its trait in it.
                boolean taken = members.get(item.name()) instanceof Routine first
                        && !first.path().startsWith(qualified);
                String prefix = taken ? (own != null ? own.plainName() : "Iterator") + "_" : "";
                members.putIfAbsent(
                        prefix + item.name(),
                        new Routine(item, qualified + item.name(), prefix + item.plainName(), block.isBlanket()));
            }
        }
        return new Candidate(exporter, path, definition, List.copyOf(members.values()));
    }

    private static Stream<Item> callable(Item block) {
        return block.members().stream()
                .filter(item -> Set.of(Item.Kind.FUNCTION, Item.Kind.CONSTANT).contains(item.kind()));
    }

    /** Returns how a crate of ours writes it. */
    String type() {
        return "module::" + path;
    }

    /** Returns what messages call it. */
    String label() {
        return path.replace("r#", "");
    }

    List<Item> fields() {
        return definition.members().stream()
                .filter(item -> item.kind() == Item.Kind.FIELD && item.isPublic())
                .toList();
    }

    /** Is answered by its name, a number for each {@link Ability}, and one for each variant. */
    Question identity() {
        Stream<String> abilities = Stream.of(Ability.values()).map(ability -> "Is::<" + type() + ">::" + ability);
        Stream<String> variants = definition.members().stream()
                .filter(item -> item.kind() == Item.Kind.VARIANT)
                .map(variant -> type() + "::" + variant.name() + " as i128");
        return Question.ofTypes(Stream.concat(
                        Stream.of(type()), Stream.concat(abilities, variants).map(value -> "Number<{ " + value + " }>"))
                .toList());
    }

    Question typeOf(Item field) {
        return Question.ofSlots(
                1,
                "unsafe { pointee(s0, std::ptr::addr_of!((*std::ptr::null::<" + type() + ">())." + field.name()
                        + ")) }");
    }

    Stream<Question> questions() {
        return Stream.of(
                        Stream.of(identity()),
                        fields().stream().map(this::typeOf),
                        members.stream().flatMap(member -> Stream.ofNullable(member.question())))
                .flatMap(questions -> questions);
    }
}
