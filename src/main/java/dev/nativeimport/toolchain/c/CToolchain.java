package dev.nativeimport.toolchain.c;

import dev.nativeimport.files.TextFile;
import dev.nativeimport.settings.Key;
import dev.nativeimport.toolchain.CompileCommand;
import dev.nativeimport.toolchain.Compiler;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.Product;
import dev.nativeimport.toolchain.Toolchain;
import dev.nativeimport.toolchain.cc.Compilation;
import dev.nativeimport.toolchain.cc.Compilers;
import dev.nativeimport.toolchain.ctext.Dialect;
import java.io.IOException;
import java.util.List;

/** Builds C and C++ modules. */
public record CToolchain(Dialect dialect) implements Toolchain {
    @Override
    public Compiler compiler(Job job) {
        return Compilers.find(job, dialect);
    }

    @Override
    public Product build(Job job) throws IOException {
        TextFile.requireUtf8(job.source());
        warnOfForeignStandard(job);
        Passes passes = new Passes(new Compilation(job, dialect));

        Survey survey = passes.survey();
        GluedUnits compiled = passes.compileWithLastShims(survey);
        GluedUnits foreseen = passes.foreseeShims(survey, compiled);
        Reading first = passes.read(survey, passes.link(foreseen));
        Reading complete = passes.addWantedGlue(survey, first);
        return passes.describe(survey, complete);
    }

    @Override
    public List<CompileCommand> commands(Job job) throws IOException {
        return new Compilation(job, dialect).commands(!job.module().isTemplate());
    }

    private void warnOfForeignStandard(Job job) {
        String standard = job.config().text(Key.STD);
        if ((dialect == Dialect.C ? standard.contains("++") : standard.matches("(c|gnu)\\d.*"))
                && job.helpers().isEmpty()) {
            job.log()
                    .warn(job.config().origin(Key.STD, standard) + ": std is for another language than "
                            + job.module().fileName() + ", and has no effect on it.");
        }
    }
}
