package dev.nativeimport.toolchain.rust;

import static java.util.stream.Collectors.toSet;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Type;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Gives a reason for each public item that has none yet, and is not bound. */
final class Census {
    static final String MEMBER = "it belongs to a type, and is not bound by its symbol";

    private Census() {}

    /** {@code covered} are the types and their members that some plan has dealt with. */
    static Map<String, String> unaccounted(Outline outline, Api api, Set<Item> covered) {
        Set<String> taken = new HashSet<>(api.leftOut().keySet());
        api.members().stream().map(Member::name).forEach(taken::add);
        Set<String> records = Stream.concat(api.types().stream().map(Type::spelling), api.leftOut().keySet().stream())
                .flatMap(spelling -> outline.structs(spelling).stream())
                .map(Item::path)
                .collect(toSet());
        Map<String, String> reasons = new LinkedHashMap<>();
        for (Item item : outline.items) {
            boolean accounted = item.kind() == Item.Kind.STRUCT
                    ? records.contains(item.path())
                    : item.plainName().equals(item.symbol())
                            || item.isTopLevelConstant()
                            || (item.isTopLevelFunction() && item.abi().equals(Item.RUST_ABI));
            if (item.isPublic()
                    && item.scope().owner() != Item.Owner.CODE
                    && !item.name().equals("_")
                    && item.kind() != Item.Kind.FIELD
                    && !covered.contains(item)
                    && !accounted) {
                // A type, a value and a macro may share a name.
                String name = item.plainPath();
                reasons.putIfAbsent(
                        taken.add(name)
                                ? name
                                : name + " (" + item.kind().name().toLowerCase(Locale.ROOT) + ")",
                        reason(item));
            }
        }
        outline.all(Item.Kind.IMPLEMENTATION)
                .filter(block -> isOfAnotherTrait(outline, block, api))
                .forEach(
                        block -> reasons.put(
                                "impl " + Token.lastName(block.tokens()) + " for " + block.plainName(),
                                "of the traits that are generic or of other crates, only some of the standard library's are bound"));
        return reasons;
    }

    private static boolean isOfAnotherTrait(Outline outline, Item block, Api api) {
        String name = Token.lastName(block.tokens());
        return api.objects().find(block.plainName()) != null
                && !name.isEmpty()
                && !block.has("automatically_derived")
                && block.members().stream().anyMatch(item -> item.kind() == Item.Kind.FUNCTION)
                && !name.matches("Drop|Clone|Default|PartialEq|Hash|PartialOrd|Ord|Display|Debug|Iterator")
                && outline.all(Item.Kind.TRAIT)
                        .noneMatch(own -> own.name().equals(name) && !(own.isPublic() && own.isGeneric()));
    }

    private static String reason(Item item) {
        if (item.symbol() != null) {
            return "it is exported under the name " + item.symbol();
        }
        return switch (item.scope().owner()) {
            case TRAIT -> "it belongs to a trait, and is bound only on the types that implement that";
            case TYPE -> "it belongs to a type that is no class, enum or record under that name";
            case EXTERN_BLOCK -> "it is only declared here, and defined in another library";
            case MODULE, CODE -> ofFreeItem(item);
        };
    }

    private static String ofType(Item item) {
        boolean isEnum = item.kind() == Item.Kind.ENUM;
        if (isEnum && !Candidate.hasOnlyConstants(item)) {
            return "an enum is bound only if it has variants, and they have no fields";
        }
        if (item.isReprC() && !isEnum && !item.isReachable()) {
            return "it is #[repr(C)] and in a private module, and a pub use is not enough for a record; make its modules pub";
        }
        if ((item.isReprC() && !isEnum) || item.qualifiers().contains("union")) {
            return "such a struct or union is bound only as a record: if it is #[repr(C)], not generic and has members"
                    + " that can cross, or where a #[no_mangle] function or static can pass it";
        }
        if (item.isGeneric()) {
            return Token.at(item.tokens(), 1).kind() == Token.Kind.LIFETIME
                    ? "it has a lifetime, and nothing tells how long Java would hold it"
                    : "it is generic, and only an instance that a pub type names is a class";
        }
        return item.isReachable()
                ? "a #[no_mangle] function passes it by value, so it is no class, and it cannot be a record"
                : "no path from the crate's root is known for it; make its modules pub, or name it in a pub use";
    }

    private static String ofFreeItem(Item item) {
        return switch (item.kind()) {
            case FUNCTION ->
                item.abi().equals(Item.RUST_ABI)
                        ? "it is inside a module, and a plain pub fn is bound only at the top level"
                        : "it is extern and not #[no_mangle]";
            case CONSTANT -> "it is inside a module, and a pub const is bound only at the top level";
            case STATIC -> "it is a static without #[no_mangle]";
            case STRUCT, FIELD, ENUM, VARIANT, IMPLEMENTATION -> ofType(item);
            case TRAIT -> "Java gets no interface for a trait";
            case ALIAS -> "it is an alias, and functions are bound with the type that it stands for";
            case MODULE -> "it is a module, and only the types and #[no_mangle] items in it are bound";
            case IMPORT, CRATE, EXTERN_BLOCK -> "it is a re-export, and items are bound only where they are defined";
            case MACRO -> "it is a macro, which only Rust code can use";
        };
    }
}
