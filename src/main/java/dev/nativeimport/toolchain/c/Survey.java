package dev.nativeimport.toolchain.c;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.files.Decoder;
import dev.nativeimport.files.Encoder;
import dev.nativeimport.toolchain.cpp.ClassTexts;
import dev.nativeimport.toolchain.ctext.Prototypes;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The names that a library's own symbols would not show. The questions are only a list of what to ask: each answer
 * comes from the library itself, so one that is out of date can cost a compile and never gives a wrong value.
 *
 * @param questions those that the compiler accepted
 * @param mentions every other public name, with what to say if it is not bound
 * @param headers the files that declare what is exported
 * @param seen the module's own files that the main source is made of
 * @param classes what its text says of C++'s classes
 * @param prototypes what the main unit says of bounds and of null, if it had to be preprocessed
 */
record Survey(
        List<Piece> questions,
        List<Mention> mentions,
        List<String> headers,
        List<String> seen,
        ClassTexts classes,
        @Nullable Prototypes prototypes) {
    private static final String FORMAT = "nativeimport survey 3";

    byte[] encode() {
        Encoder out = new Encoder(FORMAT);
        Piece.write(questions, out);
        Mention.write(mentions, out);
        classes.write(out.strings(headers).strings(seen));
        requireNonNull(prototypes).write(out);
        return out.finish();
    }

    static Survey decode(byte[] bytes) throws IOException {
        Decoder in = new Decoder(bytes, FORMAT);
        return new Survey(
                Piece.read(in), Mention.read(in), in.strings(), in.strings(), ClassTexts.read(in), Prototypes.read(in));
    }
}
