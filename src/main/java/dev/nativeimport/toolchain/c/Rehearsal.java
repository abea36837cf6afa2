package dev.nativeimport.toolchain.c;

import dev.nativeimport.cache.Draft;
import dev.nativeimport.command.Command;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.cc.Flags;
import dev.nativeimport.toolchain.cc.SourceUnit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Has the compiler check a unit with some glue, and make nothing of it. */
record Rehearsal(Job job, Draft draft, SourceUnit unit, Flags flags) {
    /** Throws {@link BuildException} if the compiler objects. */
    void parse(GlueFile glue) throws IOException {
        Path file = Files.writeString(draft.scratch().resolve(unit.glueName()), glue.text());
        List<String> words = new ArrayList<>(unit.checking(job, flags.compiler, draft, file));
        words.addAll(flags.forTrials());
        Command.Result result = job.run(draft, flags.command(words), Map.of("LC_ALL", "C"));
        if (!result.succeeded()) {
            throw result.failure("cannot compile " + job.module().name() + ":");
        }
    }

    /**
     * Returns those of some pieces, which were refused before, that the compiler points at again. It reports a template's
     * error only once, so the others are tried again without those.
     */
    Map<Piece, String> stillRefused(List<Piece> pieces) throws IOException {
        Map<Piece, String> refused = new HashMap<>();
        for (List<Piece> rest = new ArrayList<>(pieces); !rest.isEmpty(); ) {
            GlueFile glue = GlueFile.of(unit, rest);
            try {
                parse(glue);
            } catch (BuildException e) {
                refused.putAll(glue.suspects(e.diagnostics()));
            }
            if (!rest.removeIf(refused::containsKey)) {
                break;
            }
        }
        refused.replaceAll(Piece::refusal);
        return refused;
    }
}
