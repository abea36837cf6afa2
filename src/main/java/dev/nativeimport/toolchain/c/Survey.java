package dev.nativeimport.toolchain.c;

import dev.nativeimport.files.Decoder;
import dev.nativeimport.files.Encoder;
import java.io.IOException;
import java.util.List;

/**
 * The names that a library's own symbols would not show. This is only a list of what to ask: each answer comes from
 * the library itself, so a survey that is out of date can cost a compile and never gives a wrong value.
 *
 * @param questions those that the compiler accepted
 * @param mentions every other public name, with what to say if it is not bound
 * @param headers the files that declare what is exported
 * @param seen the module's own files that the main source is made of
 */
record Survey(List<Piece> questions, List<Mention> mentions, List<String> headers, List<String> seen) {
    private static final String FORMAT = "nativeimport survey 1";

    byte[] encode() {
        Encoder out = new Encoder(FORMAT);
        Piece.write(questions, out);
        Mention.write(mentions, out);
        return out.strings(headers).strings(seen).finish();
    }

    static Survey decode(byte[] bytes) throws IOException {
        Decoder in = new Decoder(bytes, FORMAT);
        return new Survey(Piece.read(in), Mention.read(in), in.strings(), in.strings());
    }
}
