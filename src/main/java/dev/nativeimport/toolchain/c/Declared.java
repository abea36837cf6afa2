package dev.nativeimport.toolchain.c;

import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.objectfile.Symbol;
import dev.nativeimport.toolchain.cc.SourceUnit;
import dev.nativeimport.toolchain.ctext.Dialect;
import dev.nativeimport.toolchain.ctext.Prototype;
import dev.nativeimport.toolchain.ctext.Prototypes;
import dev.nativeimport.toolchain.ctext.TypeWords;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A bound function as the source knows it, by which its declarations are told from those of its namesakes.
 *
 * @param name with its namespaces
 * @param signature its own, before any shim
 * @param home the unit that defines it or took its address, or null if that is none of ours
 * @param onlyAtHome whether its name may mean another function in the other units
 * @param strong whether it has a symbol that is not weak, and so may have replaced a weak function of its name
 */
record Declared(
        String name,
        Signature signature,
        @Nullable SourceUnit home,
        boolean onlyAtHome,
        boolean mangled,
        boolean strong) {
    /** For a function that {@code export} or a native method found through the main unit. */
    static Declared exported(Member.Function function, SourceUnit main, Prototypes prototypes) {
        String name = prototypes.renames().getOrDefault(function.name(), function.name());
        return new Declared(name, function.signature(), main, true, false, false);
    }

    /** For a function that has a symbol in the library. An alias has no debug info. */
    static Declared defined(Member.Function function, Symbol symbol, Library library, Origins origins) {
        boolean mangled = symbol.name().startsWith("_Z");
        if (library.declaration(symbol, _ -> true) instanceof Library.Declaration found
                && found.type() instanceof Type.Callback real) {
            boolean renamed = !mangled && !function.name().equals(found.name());
            SourceUnit home = origins.named(found.unit());
            return new Declared(found.scope() + found.name(), real.signature(), home, renamed, mangled, !symbol.weak());
        }
        return new Declared(function.name(), function.signature(), null, false, mangled, !symbol.weak());
    }

    /** Returns those of a unit's prototypes that are certainly this function's. */
    List<Prototype> in(SourceUnit unit, Prototypes prototypes) {
        List<Prototype> named = prototypes.byName().getOrDefault(name, List.of());
        boolean atHome = unit.equals(home);
        if ((!atHome && (onlyAtHome || named.stream().anyMatch(Prototype::local)))
                || (strong && named.stream().anyMatch(Prototype::weak))) {
            return List.of();
        }
        List<Prototype> fitting = named.stream()
                .filter(each ->
                        each.parameters().size() == signature.parameters().size())
                .toList();
        if (unit.dialect() == Dialect.CPP) {
            return ofItsTypes(fitting, atHome);
        }
        if (mangled) {
            // It is C++'s, or is defined here under clang's attribute overloadable.
            return atHome ? ofItsTypes(fitting, true) : List.of();
        }
        // A helper's own link or index is not the C library's, which another unit may have included.
        return atHome || home == null ? fitting : ofItsTypes(fitting, false);
    }

    /** Its own unit must declare it, so there a name with one list of types needs no comparing. */
    private List<Prototype> ofItsTypes(List<Prototype> fitting, boolean atHome) {
        boolean alone =
                atHome && fitting.stream().map(Prototype::types).distinct().count() == 1;
        List<String> types = signature.parameters().stream()
                .map(parameter -> TypeWords.of(parameter.type().spelling()))
                .toList();
        return fitting.stream()
                .filter(each -> !each.template() && (alone || each.types().equals(types)))
                .toList();
    }
}
