package dev.nativeimport.toolchain.c;

import dev.nativeimport.files.Decoder;
import dev.nativeimport.files.Encoder;
import dev.nativeimport.toolchain.Surface;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * One definition of ours that is compiled with a module, and that the module can do without.
 *
 * @param unit the number of the unit that holds it
 * @param name the macro, function or global that it is about; for a shim, the shim's own symbol
 * @param text a shim's definition; for the others, the names of a function's parameters with commas between them
 */
record Piece(Kind kind, int unit, String name, String text) {
    /** The order is that of the glue: a shim may call through an address. */
    enum Kind {
        /** A variable that holds the value of a macro or an enum constant. */
        VALUE,
        /** A variable that holds the address of a function or a global, and so shows its type. */
        ADDRESS,
        SHIM
    }

    String symbol() {
        return kind == Kind.SHIM ? name : Surface.OURS + (kind == Kind.VALUE ? "value_" : "address_") + name;
    }

    /** Returns the definition. The macros in it are those of {@code questions.h}. */
    String definition() {
        return kind == Kind.SHIM ? text : "NATIVEIMPORT_ANSWER " + variable() + "\n";
    }

    /** Returns a definition that is accepted when the other is, in a function so that an error in it stays there. */
    String rehearsal() {
        // Only one expression passes as the argument. After a comma, a macro could declare a variable of its own.
        return "void %sask_%s(void) { (void)__builtin_constant_p(%s); static %s }\n"
                .formatted(Surface.OURS, name, kind == Kind.VALUE ? name : "0", variable());
    }

    private String variable() {
        return kind == Kind.VALUE
                ? "NATIVEIMPORT_CONST __typeof__(%2$s) %1$s = %2$s; NATIVEIMPORT_REQUIRE_CONSTANT(%1$s, %2$s)"
                        .formatted(symbol(), name)
                : "NATIVEIMPORT_POINTER(%2$s) %1$s = &%2$s;".formatted(symbol(), name);
    }

    /** Returns what to say of the name if the compiler refuses this piece. */
    String refusal(String complaint) {
        return switch (kind) {
            case VALUE -> "it is a macro that the compiler does not take as a constant: " + complaint;
            case ADDRESS ->
                "the compiler gives no single, fixed address for it, as for what is thread-local, overloaded or built in: "
                        + complaint;
            case SHIM -> "it needs a shim, which does not compile: " + complaint;
        };
    }

    static void write(List<Piece> pieces, Encoder out) {
        out.number(pieces.size());
        pieces.forEach(piece -> out.string(piece.kind.name())
                .number(piece.unit)
                .string(piece.name)
                .string(piece.text));
    }

    static List<Piece> read(Decoder in) throws IOException {
        List<Piece> pieces = new ArrayList<>();
        for (int n = in.count(); n > 0; n--) {
            pieces.add(new Piece(Kind.valueOf(in.string()), in.count(), in.string(), in.string()));
        }
        return pieces;
    }
}
