package dev.nativeimport.toolchain.c;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.files.Decoder;
import dev.nativeimport.files.Encoder;
import dev.nativeimport.objectfile.Symbol;
import dev.nativeimport.settings.Key;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.cc.Compilation;
import dev.nativeimport.toolchain.cc.CompiledUnits;
import dev.nativeimport.toolchain.cc.Flags;
import dev.nativeimport.toolchain.cc.SourceUnit;
import dev.nativeimport.toolchain.ctext.Formal;
import dev.nativeimport.toolchain.ctext.Macros;
import dev.nativeimport.toolchain.ctext.Prototype;
import dev.nativeimport.toolchain.ctext.Prototypes;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Gives the bound functions what their declarations say of bounds and of null, which debug info lacks. A survey that
 * preprocessed the main unit has read that one. Any other unit is read only if it shows signs of having something to say.
 */
final class Contracts {
    private static final String FORMAT = "nativeimport prototypes 1";

    private final Library library;
    private final Origins origins;
    private final Map<SourceUnit, Prototypes> units;
    private final Map<String, Symbol> symbols = new HashMap<>();
    private final Promises promises;

    private Contracts(Library library, Origins origins, Map<SourceUnit, Prototypes> units) {
        this.library = library;
        this.origins = origins;
        this.units = units;
        this.promises = new Promises(library);
        library.file().offered().forEach(symbol -> symbols.putIfAbsent(symbol.name(), symbol));
    }

    static Formal.Rules rules(Job job, Flags flags) {
        return new Formal.Rules(job.config().flag(Key.CHECKED), flags.compiler.isClang());
    }

    /** Returns {@code api}, which is that of the reading, with its contracts. */
    static Api add(Api api, Compilation compilation, Survey survey, Reading reading) throws IOException {
        if (api.members().stream().noneMatch(Contracts::takesPointer)) {
            return api;
        }
        CompiledUnits objects = reading.compiled().objects();
        Map<SourceUnit, Prototypes> units = new LinkedHashMap<>();
        for (SourceUnit unit : compilation.units) {
            if (unit.equals(compilation.units.getFirst()) && survey.prototypes() != null) {
                units.put(unit, survey.prototypes());
            } else if (unit.source() != null
                    && !unit.isAssembly()
                    && (compilation.job.config().flag(Key.CHECKED) || objects.mayHaveContracts(unit))) {
                units.put(unit, read(compilation.job, unit, compilation.flags(unit.dialect())));
            }
        }
        if (units.values().stream().allMatch(prototypes -> prototypes.byName().isEmpty())) {
            return api;
        }
        Contracts contracts = new Contracts(reading.library(), new Origins(compilation.units, objects), units);
        return api.withMembers(api.members().stream()
                .map(member -> takesPointer(member) ? contracts.add((Member.Function) member) : member)
                .toList());
    }

    private static boolean takesPointer(Member member) {
        return member instanceof Member.Function function
                && function.signature().parameters().stream()
                        .map(Signature.Parameter::type)
                        .anyMatch(type -> type instanceof Type.Pointer || type instanceof Type.Callback);
    }

    private static Prototypes read(Job job, SourceUnit unit, Flags flags) throws IOException {
        Formal.Rules rules = rules(job, flags);
        byte[] bytes = new OutlinedStep(job, unit, flags).result("prototypes", rules.toString(), (_, _, outline) -> {
            Encoder out = new Encoder(FORMAT);
            Prototypes.of(outline, new Macros(outline.directives), rules).write(out);
            return out.finish();
        });
        return Prototypes.read(new Decoder(bytes, FORMAT));
    }

    private Member add(Member.Function function) {
        SourceUnit main = origins.units().getFirst();
        Declared declared =
                !function.symbol().indirect() && symbols.get(function.symbol().name()) instanceof Symbol symbol
                        ? Declared.defined(function, symbol, library, origins)
                        : Declared.exported(function, main, units.getOrDefault(main, Prototypes.NONE));
        Signature signature = function.signature();
        for (Map.Entry<SourceUnit, Prototypes> unit : units.entrySet()) {
            for (Prototype prototype : declared.in(unit.getKey(), unit.getValue())) {
                signature = promises.add(signature, prototype, unit.getValue().enumerators());
            }
        }
        return function.through(function.shim(), signature);
    }
}
