package dev.nativeimport.toolchain.c;

import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Obstacles;
import dev.nativeimport.abi.model.Plain;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.toolchain.Surface;
import dev.nativeimport.toolchain.cc.Compilation;
import dev.nativeimport.toolchain.cc.SourceUnit;
import dev.nativeimport.toolchain.ctext.Dialect;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides for each function whether FFM calls it directly, calls it through a shim, or cannot call it. */
final class Callables {
    /** The shims that the functions so far need. */
    final Set<Piece> shims = new LinkedHashSet<>();

    private final SourceUnit standalone;
    private final Library library;
    private final Surface surface;
    private final Convention convention;
    private final Set<String> foreign;
    private final Map<String, String> refused;
    private final Set<Piece> present;
    private final boolean ownLibraryAbi;

    /**
     * Where a function can be called from.
     *
     * @param unit the unit that declares it, or null if that is none of ours
     * @param callee what calls it there
     * @param cpp whether it is written in C++
     */
    record Home(@Nullable SourceUnit unit, String callee, boolean cpp) {}

    Callables(Compilation compilation, GluedUnits compiled, Library library, Surface surface, BlindSpots blindSpots) {
        this.standalone = compilation.units.getLast();
        this.library = library;
        this.surface = surface;
        this.convention = new Convention(
                compilation.flags().command(List.of()), library.file().target());
        this.foreign = compiled.objects().mayHaveOtherConvention() ? blindSpots.foreign() : Set.of();
        this.refused = compiled.glue().refused();
        this.present = Set.copyOf(compiled.glue().pieces());
        this.ownLibraryAbi = compiled.objects().mayChooseLibraryAbi();
    }

    /** Returns whether a member of some type is called as the platform's convention says, or else leaves it out. */
    boolean allows(String name, Type type) {
        String reason = against(name, type);
        if (reason != null) {
            surface.leaveOut(name, reason);
        }
        return reason == null;
    }

    @Nullable
    String against(String name, Type type) {
        return foreign.contains(name)
                ? "it, or a type that it names, has a calling convention of its own"
                : convention.against(type);
    }

    void function(Member.Function function, Home home) {
        Signature signature = function.signature();
        if (!allows(function.name(), new Type.Callback("", signature))) {
            return;
        }
        boolean plain = Plain.signature(signature) && library.file().target().isPlain(signature);
        boolean needsSource = signature.types().stream()
                .anyMatch(type -> type instanceof Type.Struct || (!home.cpp && type instanceof Type.LongDouble));
        // Only the source knows its structs, and the form of std::string if it sets a macro of the C++ library.
        SourceUnit unit = needsSource || (!plain && ownLibraryAbi) ? home.unit : standalone;
        boolean mayThrow =
                (unit != null ? unit.dialect() == Dialect.CPP : home.cpp) && (home.cpp || !signature.variadic());
        if (Obstacles.of(signature) != null || (plain && !mayThrow)) {
            surface.add(function, library::resolve);
        } else if (signature.variadic() || unit == null) {
            surface.leaveOut(
                    function.name(),
                    "it needs a shim, which " + (unit == null ? "takes its source" : "cannot pass variable arguments"));
        } else {
            through(new Shim(signature, unit, home.callee, library.file().target()), function, plain);
        }
    }

    private void through(Shim shim, Member.Function function, boolean plain) {
        Piece piece = shim.piece;
        boolean possible = Obstacles.of(shim.signature) == null;
        if (possible) {
            shims.add(piece);
        }
        if (plain && function.brief()) {
            // Code that calls nothing throws nothing. Its shim stays, so that an edit to its body needs no other glue.
            surface.add(function, library::resolve);
        } else if (possible && !present.contains(piece)) {
            surface.leaveOut(
                    function.name(), refused.getOrDefault(piece.symbol(), "it needs a shim, which could not be added"));
        } else {
            surface.add(function.through(piece.symbol(), shim.signature), function.types(), library::resolve);
        }
    }
}
