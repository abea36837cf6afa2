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
    static final String MEMBER = "it belongs to a type, and only free functions, constants and statics are bound";

    private Census() {}

    static Map<String, String> unaccounted(Outline outline, Api api) {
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
        return reasons;
    }

    private static String reason(Item item) {
        if (item.symbol() != null) {
            return "it is exported under the name " + item.symbol();
        }
        return switch (item.scope().owner()) {
            case TRAIT -> "it belongs to a trait, and traits are not bound";
            case TYPE -> item.kind() == Item.Kind.VARIANT ? "the variants of an enum are not bound" : MEMBER;
            case EXTERN_BLOCK -> "it is only declared here, and defined in another library";
            case MODULE, CODE -> ofFreeItem(item);
        };
    }

    private static String ofFreeItem(Item item) {
        return switch (item.kind()) {
            case FUNCTION ->
                item.abi().equals(Item.RUST_ABI)
                        ? "it is inside a module, and a plain pub fn is bound only at the top level"
                        : "it is extern and not #[no_mangle]";
            case CONSTANT -> "it is inside a module, and a pub const is bound only at the top level";
            case STATIC -> "it is a static without #[no_mangle]";
            case STRUCT ->
                "a struct or union is bound only as a record: if it is #[repr(C)], not generic and has members that can cross,"
                        + " or where a #[no_mangle] function or static can pass it";
            case ENUM, VARIANT -> "enums are not bound; a #[no_mangle] function passes one without fields as a number";
            case TRAIT -> "traits are not bound";
            case ALIAS -> "it is an alias, and functions are bound with the type that it stands for";
            case MODULE -> "it is a module, and only the #[no_mangle] items in it are bound";
            case IMPORT, CRATE, EXTERN_BLOCK -> "it is a re-export, and items are bound only where they are defined";
            case MACRO -> "it is a macro, which only Rust code can use";
        };
    }
}
