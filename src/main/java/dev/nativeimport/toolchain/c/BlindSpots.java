package dev.nativeimport.toolchain.c;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.cache.Entry;
import dev.nativeimport.command.Words;
import dev.nativeimport.targets.BitFields;
import dev.nativeimport.toolchain.Compiler;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.cc.Compilation;
import dev.nativeimport.toolchain.cc.Flags;
import dev.nativeimport.toolchain.cc.Headers;
import dev.nativeimport.toolchain.cc.Preprocessed;
import dev.nativeimport.toolchain.cc.SourceUnit;
import dev.nativeimport.toolchain.ctext.BitFieldSearch;
import dev.nativeimport.toolchain.ctext.Declaration;
import dev.nativeimport.toolchain.ctext.Outline;
import dev.nativeimport.toolchain.ctext.Syntax;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What changes how a function is called and is missing from debug info: unnamed bit-fields and, under gcc, the
 * attribute {@code ms_abi}. These are sought in the preprocessed units, and only if they could matter. What is found
 * only ever makes a signature less trusted.
 */
final class BlindSpots implements BitFields {

    private static final String STRUCTS_NOTE = "structs";
    private static final String FOREIGN_NOTE = "foreign";
    private static final Set<String> TAKE_A_TYPE =
            Set.of("typeof", "__typeof", "__typeof__", "decltype", "auto", "__auto_type");
    private static final int FIRST_GCC_TO_PASS_A_LONE_FLOAT_AS_A_STRUCT = 10;
    private static final int FIRST_GCC_TO_IGNORE_ZERO_WIDTH = 12;

    private final Compilation compilation;
    private @Nullable List<Entry> entries;

    BlindSpots(Compilation compilation) {
        this.compilation = compilation;
    }

    @Override
    public boolean zeroWidthCounts() {
        Compiler compiler = compilation.flags().compiler;
        return !compiler.isClang() && compiler.majorVersion() < FIRST_GCC_TO_IGNORE_ZERO_WIDTH;
    }

    @Override
    public boolean loneFloatCounts() {
        Compiler compiler = compilation.flags().compiler;
        return !compiler.isClang() && compiler.majorVersion() < FIRST_GCC_TO_PASS_A_LONE_FLOAT_AS_A_STRUCT;
    }

    @Override
    public boolean mayHaveUnnamed(Definition struct) {
        return lines(STRUCTS_NOTE).anyMatch(line -> BitFieldSearch.mayBe(line, struct));
    }

    /** Returns the functions and globals whose types involve another calling convention. */
    Set<String> foreign() {
        return lines(FOREIGN_NOTE).collect(Collectors.toSet());
    }

    private Stream<String> lines(String note) {
        if (entries == null) {
            entries = compilation.units.stream()
                    .filter(unit -> unit.source() != null && !unit.isAssembly())
                    .map(this::search)
                    .toList();
        }
        return entries.stream().flatMap(entry -> entry.note(note).lines());
    }

    private Entry search(SourceUnit unit) {
        Job job = compilation.job;
        Flags flags = compilation.flags(unit.dialect());
        Path source = requireNonNull(unit.source());
        return job.step("layouts", source + "\n" + Words.join(flags.command(List.of())), source, draft -> {
            Preprocessed text = Preprocessed.of(job, draft, flags, source);
            draft.note(STRUCTS_NOTE, String.join("\n", BitFieldSearch.structs(text.text())));
            if (text.text().contains(otherConvention())) {
                draft.note(FOREIGN_NOTE, String.join("\n", foreign(new Outline(text.text(), unit.dialect()))));
            }
            Headers.record(job, flags, text.rule(), draft.inputs(), Set.of());
        });
    }

    private Set<String> foreign(Outline outline) {
        Set<String> marks = new HashSet<>(Set.of(otherConvention(), "__" + otherConvention() + "__"));
        Set<Declaration> owners = new HashSet<>();
        Set<String> names = new TreeSet<>();
        for (Declaration declaration : outline.declarations) {
            if (owners.contains(declaration)
                    || declaration.tokens.containsAny(marks)
                    || (declaration.tokens.containsAny(TAKE_A_TYPE) && declaration.tokens.containsAny(names))) {
                Syntax syntax = declaration.syntax();
                if (declaration.complete
                        && syntax.tag != null
                        && !syntax.tag.name().isEmpty()) {
                    marks.add(syntax.tag.name());
                }
                if (declaration.scope.owner() != null) {
                    owners.add(declaration.scope.owner());
                } else {
                    syntax.declarators.forEach(
                            declarator -> (declaration.has("typedef") ? marks : names).add(declarator.name()));
                }
            }
        }
        return names;
    }

    private String otherConvention() {
        return Headers.otherConvention(compilation.target());
    }
}
