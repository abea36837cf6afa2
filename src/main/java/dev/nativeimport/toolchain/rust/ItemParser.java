package dev.nativeimport.toolchain.rust;

import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the items among token trees. It looks inside code too, because a symbol can be exported from anywhere. */
final class ItemParser {
    private static final Set<String> QUALIFIERS = Set.of("async", "unsafe", "safe", "default", "auto", "extern");

    private final List<Token> tokens;
    private final Item.Scope scope;
    private final boolean allPublic;
    private final List<Item> items;
    private final Deque<ItemParser> pending;

    /** The members of the item whose body this reads. */
    private List<Item> siblings = new ArrayList<>();

    private int at;

    // What stands before the keyword of the item at hand.
    private final List<Attribute> attributes = new ArrayList<>();
    private final List<String> comment = new ArrayList<>();
    private final List<String> qualifiers = new ArrayList<>();
    private boolean isPublic;
    private String abi = Item.RUST_ABI;

    private ItemParser(
            List<Token> tokens, Item.Scope scope, boolean allPublic, List<Item> items, Deque<ItemParser> pending) {
        this.tokens = tokens;
        this.scope = scope;
        this.allPublic = allPublic;
        this.items = items;
        this.pending = pending;
    }

    static List<Item> parse(List<Token> crate) {
        List<Item> items = new ArrayList<>();
        // A queue in place of recursion, so that no depth of brackets can exhaust the stack.
        Deque<ItemParser> pending = new ArrayDeque<>();
        pending.add(new ItemParser(crate, Item.Scope.ROOT, false, items, pending));
        while (!pending.isEmpty()) {
            for (ItemParser parser = pending.remove(); parser.at < parser.tokens.size(); ) {
                parser.prefix();
                parser.item();
            }
        }
        return items;
    }

    private Token peek(int ahead) {
        return Token.at(tokens, at + ahead);
    }

    private void prefix() {
        attributes.clear();
        comment.clear();
        qualifiers.clear();
        isPublic = allPublic;
        abi = Item.RUST_ABI;
        for (; ; at++) {
            Token token = peek(0);
            if (token.kind() == Token.Kind.DOC) {
                comment.add(token.text());
            } else if (token.is("#") && peek(1).is("[")) {
                attributes.add(Attribute.of(tokens.get(++at).inside()));
                if (attributes.getLast().name().equals("doc")
                        && attributes.getLast().value() instanceof String line) {
                    comment.add(line);
                }
            } else if (token.is("pub")) {
                // In a tuple struct, the brackets may be a type.
                isPublic = !peek(1).is("(")
                        || !Token.at(peek(1).inside(), 0).text().matches("crate|self|super|in");
                at += isPublic ? 0 : 1;
            } else if (token.isWord()
                    && !peek(1).is("!")
                    && !endsAName(peek(1))
                    && (QUALIFIERS.contains(token.text()) || isConstFunction())) {
                qualifiers.add(token.text());
                if (token.is("extern")) {
                    abi = peek(1).kind() == Token.Kind.STRING ? tokens.get(++at).text() : "C";
                }
            } else {
                return;
            }
        }
    }

    /** A field or a variant may be called {@code safe}. */
    private static boolean endsAName(Token next) {
        return next.equals(Token.END) || Stream.of(":", "=", "(").anyMatch(next::is);
    }

    private boolean isConstFunction() {
        return peek(0).is("const")
                && Stream.of("fn", "async", "unsafe", "extern").anyMatch(peek(1)::is);
    }

    private void item() {
        Token keyword = peek(0);
        at++;
        if (keyword.is("static") && peek(0).is("mut")) {
            qualifiers.add(tokens.get(at++).text());
        }
        if (keyword.is("{") && qualifiers.contains("extern")) {
            add(Item.Kind.EXTERN_BLOCK, "", List.of());
            descend(
                    keyword,
                    new Item.Scope(
                            scope.path(),
                            scope.owner() == Item.Owner.CODE ? Item.Owner.CODE : Item.Owner.EXTERN_BLOCK,
                            false),
                    false);
        } else if (keyword.is("impl")) {
            implementation();
        } else if (keyword.is("use")) {
            imports(statement(), List.of());
        } else if (keyword.is("macro_rules") && peek(0).is("!")) {
            isPublic =
                    attributes.stream().anyMatch(attribute -> attribute.name().equals("macro_export"));
            add(Item.Kind.MACRO, peek(1).text(), List.of());
            at += 3;
        } else if (!keyword.isWord() || !peek(0).isWord() || !named(keyword.text(), peek(0).text())) {
            code(keyword, "");
        }
    }

    /** Reads the rest of an item that has a name after its keyword, if this is one. */
    private boolean named(String keyword, String name) {
        Token next = peek(1);
        int start = at++;
        switch (keyword) {
            case "fn" -> {
                add(Item.Kind.FUNCTION, name, head());
                code(body(), name);
            }
            case "struct" -> aggregate(name);
            case "union" -> {
                if (!name.equals("as") && !name.equals("in") && (next.is("{") || next.is("<") || next.is("where"))) {
                    qualifiers.add("union");
                    aggregate(name);
                } else {
                    at = start;
                }
            }
            case "enum" -> enumeration(name);
            case "trait" -> {
                Item added = add(Item.Kind.TRAIT, name, head());
                descend(body(), within(name, Item.Owner.TRAIT), isPublic).siblings = added.members();
            }
            case "mod" -> {
                add(Item.Kind.MODULE, name, head());
                descend(body(), scope.enter(name, Item.Owner.MODULE, isPublic), false);
            }
            case "type" -> {
                List<Token> rest = statement();
                add(
                        Item.Kind.ALIAS,
                        name,
                        rest,
                        pathOf(rest.stream()
                                .dropWhile(token -> !token.is("="))
                                .skip(1)
                                .toList()));
            }
            case "const", "static" -> {
                if (next.is(":")) {
                    value(keyword.equals("const") ? Item.Kind.CONSTANT : Item.Kind.STATIC, name);
                } else {
                    at = start;
                }
            }
            case "crate" -> {
                at = start;
                if (qualifiers.contains("extern")) {
                    List<Token> words = statement();
                    add(Item.Kind.CRATE, words.getLast().text(), words.subList(0, 1));
                }
            }
            default -> at = start;
        }
        return at > start;
    }

    private Item.Scope within(String name, Item.Owner owner) {
        return scope.enter(name, owner, false);
    }

    private void aggregate(String name) {
        List<Token> head = head();
        Token body = body();
        Item struct = add(
                Item.Kind.STRUCT,
                name,
                Stream.concat(head.stream(), Stream.of(body)).toList());
        int depth = 0;
        int tuple = 0;
        while (tuple < head.size() && (depth > 0 || head.get(tuple).angle() > 0)) {
            depth += head.get(tuple++).angle();
        }
        boolean named = body.is("{");
        for (List<Token> field : Token.split((named ? body : Token.at(head, tuple)).inside())) {
            ItemParser part = part(field, name, false, struct);
            part.add(
                    Item.Kind.FIELD,
                    named
                            ? part.peek(0).text()
                            : Integer.toString(struct.members().size()),
                    List.of());
        }
    }

    private void enumeration(String name) {
        List<Token> head = head();
        Token variants = body();
        Item added = add(
                Item.Kind.ENUM,
                name,
                Stream.concat(head.stream(), Stream.of(variants)).toList());
        for (List<Token> variant : Token.split(variants.inside())) {
            ItemParser part = part(variant, name, isPublic, added);
            if (part.peek(0).isWord()) {
                part.add(Item.Kind.VARIANT, part.peek(0).text(), variant.subList(part.at + 1, variant.size()));
            }
        }
    }

    /** Returns a parser of one field or variant, which has read what stands before its name. */
    private ItemParser part(List<Token> text, String type, boolean isAlwaysPublic, Item whole) {
        ItemParser part = new ItemParser(text, within(type, Item.Owner.TYPE), isAlwaysPublic, items, pending);
        part.siblings = whole.members();
        part.prefix();
        return part;
    }

    private void value(Item.Kind kind, String name) {
        List<Token> rest = statement();
        add(kind, name, rest.stream().takeWhile(token -> !token.is("=")).toList());
        rest.forEach(token -> code(token, name));
    }

    private void implementation() {
        List<Token> head = head();
        int depth = 0;
        int start = 0;
        int self = 0;
        List<Token> implemented = List.of();
        for (int i = 0; i < head.size() && !(depth == 0 && head.get(i).is("where")); i++) {
            depth += head.get(i).angle();
            if (depth == 0 && start == 0 && head.getFirst().is("<")) {
                start = i + 1;
                self = start;
            } else if (depth == 0 && head.get(i).is("for") && implemented.isEmpty()) {
                implemented = head.subList(start, i);
                self = i + 1;
            }
        }
        String type = Token.lastName(head);
        List<String> target = pathOf(head.subList(self, head.size()));
        if (start > 0
                && Token.split(head.subList(1, start - 1)).stream()
                        .anyMatch(parameter ->
                                target.equals(List.of(parameter.getFirst().name())))) {
            qualifiers.add("blanket");
        }
        Item added = add(Item.Kind.IMPLEMENTATION, type, implemented, target);
        descend(body(), within(type, Item.Owner.TYPE), false).siblings = added.members();
    }

    /** Returns the words of the path with which a type begins: {@code a} and {@code B} for {@code a::B<C>}. */
    private static List<String> pathOf(List<Token> type) {
        return type.stream()
                .takeWhile(token -> token.is("::") || (token.isWord() && !token.is("where")))
                .filter(Token::isWord)
                .map(Token::name)
                .toList();
    }

    /** Adds an item for each name that a tree such as {@code a::{b, c as d, e::*}} brings in. */
    private void imports(List<Token> tree, List<Token> before) {
        List<Token> path = Stream.concat(before.stream(), tree.stream())
                .filter(token -> token.isWord() || token.is("*"))
                .toList();
        if (Token.at(tree, tree.size() - 1).is("{")) {
            Token.split(tree.getLast().inside()).forEach(branch -> imports(branch, path));
        } else if (Token.at(path, path.size() - 1).is("*")) {
            add(Item.Kind.IMPORT, path.stream().map(Token::text).collect(joining("::")), List.of(), pathOf(path));
        } else if (!path.isEmpty()) {
            List<Token> words = path.stream()
                    .filter(token -> !token.is("self") && !token.is("as"))
                    .toList();
            int original = words.size() - (Token.at(path, path.size() - 2).is("as") ? 2 : 1);
            add(
                    Item.Kind.IMPORT,
                    Token.at(words, words.size() - 1).text(),
                    List.of(Token.at(words, original)),
                    pathOf(words.subList(0, Math.max(0, original + 1))));
        }
    }

    /** Takes the tokens up to a body or a semicolon. Braces within angle brackets are a constant, and no body. */
    private List<Token> head() {
        int start = at;
        for (int depth = 0; at < tokens.size() && !peek(0).is(";") && !(depth == 0 && peek(0).is("{")); at++) {
            depth += peek(0).angle();
        }
        return tokens.subList(start, at);
    }

    private Token body() {
        return Token.at(tokens, at++);
    }

    private List<Token> statement() {
        int start = at;
        while (at < tokens.size() && !peek(0).is(";")) {
            at++;
        }
        return tokens.subList(start, at++);
    }

    private Item add(Item.Kind kind, String name, List<Token> rest) {
        return add(kind, name, rest, List.of());
    }

    private Item add(Item.Kind kind, String name, List<Token> rest, List<String> target) {
        String text = comment.stream()
                .flatMap(part -> part.isEmpty() ? Stream.of("") : part.lines())
                .map(String::strip)
                .collect(joining("\n"));
        Item item = new Item(
                kind,
                scope,
                name,
                isPublic,
                List.copyOf(attributes),
                text,
                List.copyOf(qualifiers),
                abi,
                rest,
                target,
                new ArrayList<>());
        items.add(item);
        siblings.add(item);
        return item;
    }

    private void code(Token group, String owner) {
        if (!group.inside().isEmpty()) {
            descend(
                    group,
                    owner.isEmpty()
                            ? new Item.Scope(scope.path(), Item.Owner.CODE, false)
                            : within(owner, Item.Owner.CODE),
                    false);
        }
    }

    private ItemParser descend(Token group, Item.Scope inner, boolean membersArePublic) {
        pending.add(new ItemParser(group.inside(), inner, membersArePublic, items, pending));
        return pending.getLast();
    }
}
