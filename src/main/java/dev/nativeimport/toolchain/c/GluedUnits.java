package dev.nativeimport.toolchain.c;

import dev.nativeimport.toolchain.cc.Compilation;
import dev.nativeimport.toolchain.cc.CompiledUnits;
import dev.nativeimport.toolchain.cc.SourceUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The object files of a module, and the glue that is in them. */
record GluedUnits(Glue glue, CompiledUnits objects) {
    /** Compiles each unit with its part of the glue. */
    static GluedUnits of(Compilation compilation, Glue glue) {
        return of(compilation, glue, List.of());
    }

    /** {@code more} are flags for the units that have glue. */
    static GluedUnits of(Compilation compilation, Glue glue, List<String> more) {
        Map<SourceUnit, SourceUnit.Addition> additions = new HashMap<>();
        for (SourceUnit unit : compilation.units) {
            List<Piece> pieces = glue.in(unit);
            if (!pieces.isEmpty()) {
                List<String> flags = new ArrayList<>(more);
                flags.addAll(glue.quiet() ? compilation.flags(unit.dialect()).forTrials() : List.of());
                // These let Unresolved tell what each question needs.
                if (pieces.stream().anyMatch(piece -> piece.kind() != Piece.Kind.SHIM)) {
                    flags.addAll(List.of("-ffunction-sections", "-fdata-sections"));
                }
                // gcc would describe a class only in the unit that has its table of virtual functions.
                if (pieces.stream().anyMatch(piece -> piece.kind() == Piece.Kind.CPP)
                        && !compilation.flags(unit.dialect()).compiler.isClang()) {
                    flags.add("-femit-class-debug-always");
                }
                additions.put(
                        unit, new SourceUnit.Addition(GlueFile.of(unit, pieces).text(), flags));
            }
        }
        return new GluedUnits(glue, compilation.compile(additions));
    }
}
