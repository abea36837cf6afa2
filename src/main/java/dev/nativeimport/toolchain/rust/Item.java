package dev.nativeimport.toolchain.rust;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a crate declares.
 *
 * @param name as written, with any {@code r#}
 * @param qualifiers words such as {@code async} before its keyword, and {@code mut} after {@code static}, {@code union}, and
 *     {@code blanket} for an implementation for any type
 * @param abi the calling convention of a function: {@code Rust}, unless it is {@code extern}
 * @param tokens what follows its name, apart from a body of code; for an import, the name that it has elsewhere
 * @param target the path that an import, an alias or an implementation names; for a glob, that of the module
 * @param members what stands directly inside a struct, an enum, a trait or an implementation
 */
record Item(
        Kind kind,
        Scope scope,
        String name,
        boolean isPublic,
        List<Attribute> attributes,
        String comment,
        List<String> qualifiers,
        String abi,
        List<Token> tokens,
        List<String> target,
        List<Item> members) {
    static final String RUST_ABI = "Rust";

    enum Kind {
        FUNCTION,
        CONSTANT,
        STATIC,
        STRUCT,
        ENUM,
        VARIANT,
        TRAIT,
        /** Has the name of its type, and as its tokens the trait, if it is of one. */
        IMPLEMENTATION,
        FIELD,
        ALIAS,
        MODULE,
        IMPORT,
        CRATE,
        MACRO,
        EXTERN_BLOCK
    }

    /** What an item stands directly inside. */
    enum Owner {
        MODULE,
        TYPE,
        TRAIT,
        EXTERN_BLOCK,
        CODE
    }

    /** @param open whether another crate can write this path */
    record Scope(List<String> path, Owner owner, boolean open) {
        static final Scope ROOT = new Scope(List.of(), Owner.MODULE, true);

        Scope enter(String name, Owner inner, boolean isPublic) {
            return new Scope(
                    Stream.concat(path.stream(), Stream.of(name)).toList(),
                    owner == Owner.CODE ? owner : inner,
                    open && isPublic);
        }
    }

    String plainName() {
        return name.replace("r#", "");
    }

    /** Returns its path from the crate's root, as code must write it. */
    String path() {
        return Stream.concat(scope.path.stream(), Stream.of(name)).collect(joining("::"));
    }

    String plainPath() {
        return path().replace("r#", "");
    }

    /** Returns whether another crate can use it by its {@link #path}. */
    boolean isReachable() {
        return isPublic && scope.open;
    }

    boolean isTopLevelFunction() {
        return kind == Kind.FUNCTION && isPublic && scope.equals(Scope.ROOT);
    }

    boolean isTopLevelConstant() {
        return kind == Kind.CONSTANT && isPublic && scope.equals(Scope.ROOT) && !name.equals("_");
    }

    Stream<Attribute> attributes(String wanted) {
        return attributes.stream().filter(attribute -> attribute.name().equals(wanted));
    }

    boolean isGeneric() {
        return Token.at(tokens, 0).is("<");
    }

    boolean isBlanket() {
        return qualifiers.contains("blanket");
    }

    boolean isUnsafe() {
        return qualifiers.contains("unsafe");
    }

    /** Returns whether it is written as safe, and yet only some processors can run it. */
    boolean hidesTargetFeature() {
        return has("target_feature") && !isUnsafe();
    }

    boolean isReprC() {
        return hasRepr("C");
    }

    boolean hasRepr(String wanted) {
        return attributes("repr")
                .flatMap(repr -> repr.parts().stream())
                .anyMatch(part -> part.name().equals(wanted));
    }

    boolean has(String attribute) {
        return attributes(attribute).findAny().isPresent();
    }

    /** Returns the symbol that its attributes give it, or null if rustc chooses one. */
    @Nullable
    String symbol() {
        if ((kind != Kind.FUNCTION && kind != Kind.STATIC) || scope.owner == Owner.EXTERN_BLOCK) {
            return null;
        }
        return attributes("export_name")
                .flatMap(attribute -> Stream.ofNullable(attribute.value()))
                .findFirst()
                .orElse(has("no_mangle") ? plainName() : null);
    }
}
