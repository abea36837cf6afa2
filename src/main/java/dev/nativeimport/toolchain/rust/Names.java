package dev.nativeimport.toolchain.rust;

import static java.util.stream.Collectors.groupingBy;

import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows paths through a crate's modules, imports and aliases to its structs and enums. */
final class Names {
    private static final Set<Item.Kind> DEFINITIONS = Set.of(Item.Kind.STRUCT, Item.Kind.ENUM, Item.Kind.MODULE);
    private static final String GLOB = "*";

    /** By their paths from the root, in which each glob is called {@link #GLOB}. */
    private final Map<List<String>, List<Item>> declared;

    Names(List<Item> items) {
        declared = items.stream()
                .filter(item -> DEFINITIONS.contains(item.kind())
                        || item.kind() == Item.Kind.IMPORT
                        || item.kind() == Item.Kind.ALIAS)
                .collect(groupingBy(item -> join(home(item), item.name().endsWith(GLOB) ? GLOB : item.plainName())));
    }

    /** Returns the path from the root of a definition. */
    static List<String> of(Item definition) {
        return join(home(definition), definition.plainName());
    }

    /** Returns the path from the root of what an item's {@link Item#target} stands for, or null if that is not the crate's. */
    @Nullable
    List<String> target(Item item) {
        return target(item, none());
    }

    /** The same for a name in the module of an item. */
    @Nullable
    List<String> beside(Item item, String name) {
        return member(home(item), name, none(), new HashSet<>());
    }

    /** The same for a name in the module that a glob imports from. */
    @Nullable
    List<String> within(Item glob, String name) {
        return target(glob) instanceof List<String> module ? member(module, name, none(), new HashSet<>()) : null;
    }

    private static Set<Item> none() {
        return Collections.newSetFromMap(new IdentityHashMap<>());
    }

    /** {@code open} are the items that are being followed. None can depend on itself. */
    private @Nullable List<String> target(Item item, Set<Item> open) {
        if (!open.add(item)) {
            return null;
        }
        List<String> found = follow(home(item), item.target(), open);
        // In edition 2015, an import begins at the root.
        if (found == null && item.kind() == Item.Kind.IMPORT) {
            found = follow(List.of(), item.target(), open);
        }
        open.remove(item);
        return found;
    }

    private @Nullable List<String> follow(List<String> scope, List<String> path, Set<Item> open) {
        List<String> at = path.isEmpty() ? null : scope;
        for (int i = 0; at != null && i < path.size(); i++) {
            at = switch (path.get(i)) {
                case "crate" -> List.of();
                case "self" -> module(at);
                case "super" -> module(parent(module(at)));
                default -> i == 0 ? visible(at, path.get(i), open) : member(at, path.get(i), open, new HashSet<>());
            };
        }
        return at;
    }

    /** Code sees the names around it, as far as its module. */
    private @Nullable List<String> visible(List<String> scope, String name, Set<Item> open) {
        List<String> found = member(scope, name, open, new HashSet<>());
        return found != null || isModule(scope) ? found : visible(parent(scope), name, open);
    }

    /** {@code searched} are the scopes that globs have led to already. */
    private @Nullable List<String> member(List<String> scope, String name, Set<Item> open, Set<List<String>> searched) {
        if (!searched.add(scope)) {
            return null;
        }
        List<Item> named =
                declared(scope, name).filter(item -> !open.contains(item)).toList();
        if (named.stream().anyMatch(item -> DEFINITIONS.contains(item.kind()))) {
            return join(scope, name);
        }
        for (Item item : named) {
            if (target(item, open) instanceof List<String> found) {
                return found;
            }
        }
        // A name that is declared hides those of globs. Trying the globs in every order would take too long.
        boolean tooDeep = declared(scope, GLOB).filter(open::contains).count() > 1;
        for (Item glob : named.isEmpty() && !tooDeep ? declared(scope, GLOB).toList() : List.<Item>of()) {
            if (target(glob, open) instanceof List<String> module
                    && member(module, name, open, searched) instanceof List<String> found) {
                return found;
            }
        }
        return null;
    }

    private Stream<Item> declared(List<String> scope, String name) {
        return declared.getOrDefault(join(scope, name), List.of()).stream();
    }

    private boolean isModule(List<String> scope) {
        return scope.isEmpty()
                || declared(parent(scope), scope.getLast()).anyMatch(item -> item.kind() == Item.Kind.MODULE);
    }

    private List<String> module(List<String> scope) {
        return isModule(scope) ? scope : module(parent(scope));
    }

    private static List<String> parent(List<String> scope) {
        return scope.subList(0, Math.max(0, scope.size() - 1));
    }

    private static List<String> home(Item item) {
        return item.scope().path().stream().map(name -> name.replace("r#", "")).toList();
    }

    private static List<String> join(List<String> scope, String name) {
        return Stream.concat(scope.stream(), Stream.of(name)).toList();
    }
}
