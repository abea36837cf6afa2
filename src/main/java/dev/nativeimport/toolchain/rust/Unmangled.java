package dev.nativeimport.toolchain.rust;

import static java.util.stream.Collectors.toMap;

import dev.nativeimport.abi.model.Contract;
import dev.nativeimport.abi.model.Obstacles;
import dev.nativeimport.abi.model.Plain;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.objectfile.Symbol;
import dev.nativeimport.toolchain.Compiler;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides how to bind each function and static that has {@code #[no_mangle]} or {@code #[export_name]}. */
final class Unmangled {
    private final Compiler rustc;
    private final Outline outline;
    private final Conventions conventions;
    private final Characters characters;
    private final @Nullable Library sketch;

    Unmangled(Crate crate, Compiler rustc) throws IOException {
        this.rustc = rustc;
        outline = crate.outline();
        conventions = new Conventions(outline);
        characters = new Characters(crate.written());
        sketch = crate.sketch() == null ? null : Library.read(crate.sketch());
    }

    List<Plan> plan() {
        Map<String, Symbol> symbols = sketch == null
                ? Map.of()
                : sketch.dynamicSymbols().stream().collect(toMap(Symbol::name, symbol -> symbol, (first, _) -> first));
        return outline.exported().entrySet().stream()
                .map(entry -> plan(entry.getKey(), entry.getValue(), symbols.get(entry.getKey())))
                .toList();
    }

    private Plan plan(String name, Item item, @Nullable Symbol symbol) {
        if (item.kind() == Item.Kind.FUNCTION && Prototype.of(item).generic()) {
            return new Plan.LeftOut(name, "it is generic");
        }
        if (item.hidesTargetFeature()) {
            return new Plan.LeftOut(name, Routine.TARGET_FEATURE);
        }
        Library.Declaration declaration =
                sketch == null || symbol == null ? null : sketch.declaration(symbol, _ -> true);
        if (declaration == null) {
            return new Plan.LeftOut(name, "rustc gave no debug info for it");
        }
        if (declaration.inClass()) {
            return new Plan.LeftOut(name, Census.MEMBER);
        }
        if (item.kind() == Item.Kind.FUNCTION && declaration.type() instanceof Type.Callback function) {
            return function(name, item, function.signature());
        }
        String obstacle = conventions.ofPointers(declaration.type(), item.tokens());
        return obstacle != null
                ? new Plan.LeftOut(name, obstacle)
                : new Plan.Global(name, declaration.type(), !item.qualifiers().contains("mut"));
    }

    private Plan function(String name, Item item, Signature found) {
        String obstacle = obstacle(item, found);
        if (obstacle != null) {
            return new Plan.LeftOut(name, obstacle);
        }
        Signature signature = withReferences(item, characters.marked(item, found));
        // The shim of a function that unwinds can also catch its panic.
        if (Conventions.isC(item.abi())
                && !Conventions.unwinds(item.abi())
                && conventions.passesOnlyReprC(signature)
                && Plain.signature(signature)) {
            return new Plan.Direct(name, signature);
        }
        if (item.isReachable()) {
            return new Plan.Shimmed(name, signature, name, new Plan.ByPath(item.path(), item.abi(), false));
        }
        return canBeDeclared(item, signature)
                ? new Plan.Shimmed(name, signature, name, new Plan.BySymbol(name, item.abi()))
                : new Plan.LeftOut(
                        name,
                        "it can be called only by its path, and " + item.plainPath()
                                + " is private; make it and its modules pub");
    }

    /** A reference is never null. In an {@code Option}, which the debug info may show in the same way, it can be. */
    private static Signature withReferences(Item item, Signature signature) {
        List<Prototype.Parameter> written = Prototype.of(item).parameters();
        Signature marked = signature;
        for (int i = 0; i < written.size(); i++) {
            if (Token.at(written.get(i).type(), 0).text().startsWith("&")
                    && signature.parameters().get(i).type() instanceof Type.Pointer) {
                marked = marked.withContract(i, new Contract(true, List.of(), List.of()));
            }
        }
        return marked;
    }

    /** Returns whether a declaration that is made from the debug info alone is sure to pass values as the function does. */
    private boolean canBeDeclared(Item item, Signature signature) {
        return item.abi().equals(Item.RUST_ABI)
                ? Conventions.structs(signature).findAny().isEmpty() && !item.has("track_caller")
                : Conventions.structs(signature).allMatch(Type.Struct::plain) && conventions.followsLayout(signature);
    }

    private @Nullable String obstacle(Item item, Signature signature) {
        if (signature.parameters().size() != Prototype.of(item).parameters().size()) {
            return "its debug info does not list its parameters as they are written";
        }
        for (Type type : signature.types()) {
            if (type instanceof Type.Struct && type.spelling().matches("[&*].*")) {
                return "it passes " + type.spelling() + ", which is two words; pass a pointer and a length";
            }
            if (type instanceof Type.Struct && type.size() == 0) {
                return "it passes " + type.spelling() + ", which has no size";
            }
        }
        // Where a vector goes depends on the target features of both sides.
        if (Conventions.structs(signature).anyMatch(struct -> struct.spelling().startsWith("core::core_arch::"))) {
            return "it passes a SIMD vector by value; pass a pointer";
        }
        if (!item.abi().equals(Item.RUST_ABI) && Conventions.misalignsArguments(rustc, signature)) {
            return "rustc before 1.73 does not align an over-aligned struct that is passed by value; pass a pointer";
        }
        String obstacle = Obstacles.of(signature);
        List<List<Token>> written = Prototype.of(item).types();
        for (int i = 0; obstacle == null && i < written.size(); i++) {
            obstacle = conventions.ofPointers(signature.types().get(i), written.get(i));
        }
        return obstacle;
    }

    /** Returns the struct that a pointer leads to, or null. */
    @Nullable
    Type pointee(Type.Opaque opaque) {
        return ifCallable(sketch == null ? null : sketch.resolve(opaque));
    }

    /** Returns a struct if FFM can make and call the function pointers in it, and else null. */
    @Nullable
    Type ifCallable(@Nullable Type type) {
        if (type == null) {
            return null;
        }
        List<Token> written = outline.structs(type.spelling()).stream()
                .flatMap(item -> item.tokens().stream())
                .toList();
        return conventions.ofPointers(type, written) == null ? type : null;
    }

    /**
     * Plans for a symbol that comes from a crate that the user's depends on, whose text we have not read. All of Rust's
     * usual conventions agree on numbers and addresses.
     */
    Plan foreign(Library library, Symbol symbol) {
        Library.Declaration declaration = library.declaration(symbol, _ -> true);
        if (declaration == null || declaration.inClass()) {
            return new Plan.LeftOut(
                    symbol.name(), "it is defined outside this crate, and has no debug info of its own");
        }
        boolean isFunction = symbol.isCode() && declaration.type() instanceof Type.Callback;
        String obstacle = conventions.ofPointers(declaration.type(), List.of());
        if (obstacle != null) {
            return new Plan.LeftOut(
                    symbol.name(), "it is defined outside this crate, so how it passes a struct is not known");
        }
        return isFunction
                ? new Plan.Direct(symbol.name(), Characters.bySign(((Type.Callback) declaration.type()).signature()))
                : new Plan.Global(symbol.name(), declaration.type(), true);
    }
}
