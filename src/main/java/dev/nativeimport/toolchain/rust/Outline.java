package dev.nativeimport.toolchain.rust;

import static java.util.stream.Collectors.groupingBy;

import dev.nativeimport.abi.model.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The items of a crate, and what they tell that debug info does not: attributes and calling conventions. */
final class Outline {
    private static final Set<Item.Kind> TYPE_NAMES = Set.of(Item.Kind.STRUCT, Item.Kind.ALIAS, Item.Kind.IMPORT);

    final List<Item> items;
    final Names names;
    private final Map<String, List<Item>> types;
    private final Map<List<String>, List<Item>> implementations = new HashMap<>();
    private final List<Item> blankets = new ArrayList<>();
    private final Map<String, List<Item>> traits;

    Outline(String text) {
        items = ItemParser.parse(Lexer.read(text));
        types = items.stream().filter(item -> TYPE_NAMES.contains(item.kind())).collect(groupingBy(Item::plainName));
        names = new Names(items);
        for (Item block : all(Item.Kind.IMPLEMENTATION).toList()) {
            if (block.isBlanket()) {
                blankets.add(block);
            } else if (names.target(block) instanceof List<String> type) {
                implementations.computeIfAbsent(type, _ -> new ArrayList<>()).add(block);
            }
        }
        traits = all(Item.Kind.TRAIT).collect(groupingBy(Item::name));
    }

    Stream<Item> all(Item.Kind kind) {
        return items.stream().filter(item -> item.kind() == kind);
    }

    /** Returns the functions and statics that have a symbol of their own choice, by that symbol. */
    Map<String, Item> exported() {
        Map<String, Item> exported = new TreeMap<>();
        for (Item item : items) {
            if (item.symbol() instanceof String symbol) {
                exported.putIfAbsent(symbol, item);
            }
        }
        return exported;
    }

    /** Returns the definitions that the debug info may mean by a spelling such as {@code crate::shapes::Point}. */
    List<Item> structs(String spelling) {
        String name = spelling.substring(spelling.lastIndexOf(':') + 1);
        return types.getOrDefault(name, List.of()).stream()
                .filter(item -> item.kind() == Item.Kind.STRUCT
                        && spelling.substring(spelling.indexOf(':') + 1).equals(":" + item.plainPath()))
                .toList();
    }

    /** Returns the {@code impl} blocks that may be of a type: its own, and then those for any type. */
    List<Item> implementations(Item definition) {
        return Stream.concat(implementations.getOrDefault(Names.of(definition), List.of()).stream(), blankets.stream())
                .toList();
    }

    /** Returns the crate's one trait of some name, if another crate can use it and it is not generic. */
    @Nullable
    Item publicTrait(String name) {
        List<Item> found = traits.getOrDefault(name, List.of());
        return found.size() == 1
                        && found.getFirst().isReachable()
                        && !found.getFirst().isGeneric()
                ? found.getFirst()
                : null;
    }

    boolean isReprC(Type.Struct struct) {
        List<Item> definitions = structs(struct.spelling());
        return !definitions.isEmpty() && definitions.stream().allMatch(Item::isReprC);
    }

    /**
     * Returns the calling conventions of the function pointers that some types may hold. A name is followed to every
     * struct, alias and import that has it, in any module, so the answer may have too many and misses none of this crate's.
     */
    Set<String> conventions(List<Token> start) {
        Set<String> conventions = new TreeSet<>();
        Set<String> followed = new HashSet<>();
        for (Deque<List<Token>> pending = new ArrayDeque<>(List.of(start)); !pending.isEmpty(); ) {
            List<Token> flat = Token.flatten(pending.remove());
            // What lies behind a pointer is not passed with it.
            boolean behindPointer = false;
            for (int i = 0; i < flat.size(); i++) {
                Token token = flat.get(i);
                behindPointer = token.is("*")
                        || token.is("&")
                        || (behindPointer && (token.isWord() || token.is("::") || token.kind() == Token.Kind.LIFETIME));
                Token before = Token.at(flat, i - 1);
                if (token.is("fn")) {
                    conventions.add(
                            before.kind() == Token.Kind.STRING
                                    ? before.text()
                                    : before.is("extern") ? "C" : Item.RUST_ABI);
                } else if (token.isWord() && !behindPointer && followed.add(token.name())) {
                    types.getOrDefault(token.name(), List.of()).forEach(item -> pending.add(item.tokens()));
                }
            }
        }
        return conventions;
    }
}
