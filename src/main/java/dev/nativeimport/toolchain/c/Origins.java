package dev.nativeimport.toolchain.c;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.objectfile.FormatException;
import dev.nativeimport.objectfile.ObjectFile;
import dev.nativeimport.objectfile.Symbol;
import dev.nativeimport.toolchain.cc.CompiledUnits;
import dev.nativeimport.toolchain.cc.SourceUnit;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells which unit something in a linked library came from. */
record Origins(List<SourceUnit> units, CompiledUnits objects) {
    @Nullable
    SourceUnit definer(String name) throws IOException {
        for (SourceUnit unit : objects.entries().keySet()) {
            if (unit.source() != null && !unit.isAssembly() && mayDefine(objects.file(unit), name)) {
                return unit;
            }
        }
        return null;
    }

    /** An object for link-time optimisation has its names in a table of its own, so there any mention counts. */
    private static boolean mayDefine(Path object, String name) throws IOException {
        try {
            List<String> defined = ObjectFile.read(object).symbols().stream()
                    .filter(symbol -> symbol.kind() != Symbol.Kind.UNDEFINED)
                    .map(Symbol::name)
                    .toList();
            if (!defined.contains("__gnu_lto_slim")) {
                return defined.contains(name);
            }
        } catch (FormatException _) {
            // It is clang's bitcode.
        }
        return new String(Limits.read(object, Limits.BINARY_FILE), ISO_8859_1).contains(name);
    }

    /** Finds a unit by its name in the debug info, of which a bundle's build keeps only the end. */
    @Nullable
    SourceUnit named(String name) {
        String end = name.replaceFirst("^(\\./|generated/)+", "");
        return units.stream()
                .filter(unit -> ("/" + name).endsWith("/" + unit.glueName())
                        || Folders.slashed(String.valueOf(unit.source())).equals(name))
                .findFirst()
                .or(() -> units.stream()
                        .filter(unit ->
                                Folders.slashed(String.valueOf(unit.source())).endsWith("/" + end))
                        .findFirst())
                .or(() -> only(units.stream()
                        .filter(unit -> unit.source() != null
                                && unit.source().getFileName().toString().equals(new File(name).getName()))
                        .toList()))
                .orElse(end.contains("nativeimport-main") ? units.getFirst() : null);
    }

    private static Optional<SourceUnit> only(List<SourceUnit> units) {
        return units.size() == 1 ? Optional.of(units.getFirst()) : Optional.empty();
    }
}
