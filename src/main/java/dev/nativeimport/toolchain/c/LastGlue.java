package dev.nativeimport.toolchain.c;

import dev.nativeimport.cache.Entry;
import dev.nativeimport.files.Decoder;
import dev.nativeimport.files.Encoder;
import dev.nativeimport.toolchain.cc.Compilation;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;

/**
 * What a module's last build learnt of its glue. It is only a guess for the next.
 *
 * @param pieces those that the library had, beside the survey's questions
 * @param uncompiled those that its classes wanted, and the compiler refused
 */
record LastGlue(List<Piece> pieces, List<Piece> uncompiled) {
    private static final String FILE = "glue";
    private static final String FORMAT = "nativeimport glue 2";
    private static final LastGlue NONE = new LastGlue(List.of(), List.of());

    static LastGlue read(Compilation compilation) {
        try {
            if (!(compilation.job.previous() instanceof Entry previous)) {
                return NONE;
            }
            Decoder in = new Decoder(previous.bytes(FILE), FORMAT);
            LastGlue last = new LastGlue(Piece.read(in), Piece.read(in));
            boolean fits = last.pieces.stream()
                    .allMatch(piece -> piece.unit() < compilation.units.size()
                            && !compilation.units.get(piece.unit()).isAssembly());
            return fits ? last : NONE;
        } catch (IOException _) {
            return NONE;
        }
    }

    static void write(Compilation compilation, Survey survey, Reading reading) throws IOException {
        Set<Piece> asked = Set.copyOf(survey.questions());
        Glue glue = reading.compiled().glue();
        Encoder out = new Encoder(FORMAT);
        Piece.write(
                glue.pieces().stream().filter(piece -> !asked.contains(piece)).toList(), out);
        Piece.write(
                glue.uncompiled().stream().filter(reading.missed()::contains).toList(), out);
        Files.write(compilation.job.draft().output().resolve(FILE), out.finish());
    }

    boolean isEmpty() {
        return pieces.isEmpty() && uncompiled.isEmpty();
    }
}
