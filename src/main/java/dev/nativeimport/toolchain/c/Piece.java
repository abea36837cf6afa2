package dev.nativeimport.toolchain.c;

import static java.lang.foreign.ValueLayout.ADDRESS;

import dev.nativeimport.files.Decoder;
import dev.nativeimport.files.Digests;
import dev.nativeimport.files.Encoder;
import dev.nativeimport.toolchain.Surface;
import dev.nativeimport.toolchain.cpp.Definition;
import dev.nativeimport.toolchain.ctext.MacroPrototype;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * One definition of ours that is compiled with a module, and that the module can do without.
 *
 * @param unit the number of the unit that holds it
 * @param name what it is about, as code writes it; for a shim, the shim's own symbol
 * @param text a shim's definition; a macro's, whose name is yet to be filled in; {@link #STRING} or nothing for a
 *     constant; {@link #ONLY_NAME} or nothing for a type; and for an address, the names of a function's parameters with
 *     commas between them
 */
record Piece(Kind kind, int unit, String name, String text) {
    /** Says that a constant is written as a string with no NUL in it. */
    static final String STRING = "string";

    /** Says that a typedef is the one name of its struct, so that its alignment is the struct's. */
    static final String ONLY_NAME = "only name";

    /** The order is that of the glue: a shim may call through an address. */
    enum Kind {
        /** A variable that holds the value of a macro or an enum constant. */
        VALUE,
        /** A variable that holds the address of a function or a global, and so shows its type. */
        ADDRESS,
        /**
         * The same for a macro that is another name for a function, and that {@code export} did not find as one; or for
         * a name in {@code owned}.
         */
        ALIAS,
        /** The same for a {@code static const} or the like, which has no symbol. */
        CONSTANT,
        /** A pointer to a type, which C++ would not describe if nothing used it. */
        TYPE,
        /** A function that calls a macro with arguments. */
        MACRO,
        SHIM,
        /** A question about a class, or a shim that calls by name. */
        CPP;

        /** Returns whether it comes after the prelude of the shims. */
        boolean needsPrelude() {
            return this == SHIM || this == CPP;
        }

        /** Returns whether what it binds is among the {@link dev.nativeimport.abi.model.Api.Newcomers}. */
        boolean isForNewcomer() {
            return this != VALUE && this != ADDRESS && this != SHIM;
        }

        String prefix() {
            return Surface.OURS + name().toLowerCase(Locale.ROOT) + "_";
        }
    }

    static Piece of(int unit, Definition definition) {
        return new Piece(Kind.CPP, unit, definition.symbol(), definition.text());
    }

    /** Returns the name without its namespaces or its tag's keyword. */
    String simpleName() {
        return name.substring(Math.max(name.lastIndexOf(':'), name.lastIndexOf(' ')) + 1);
    }

    String symbol() {
        return switch (kind) {
            case SHIM, CPP -> name;
            case MACRO -> kind.prefix() + name + "_" + Digests.shortHash(text);
            default -> kind.prefix() + simpleName() + (simpleName().equals(name) ? "" : "_" + Digests.shortHash(name));
        };
    }

    /** Returns the definition. The macros in it are those of {@code questions.h}. */
    String definition() {
        return switch (kind) {
            case SHIM, CPP -> text;
            case MACRO -> "NATIVEIMPORT_ANSWER " + text.replace(MacroPrototype.FUNCTION, symbol()) + "\n";
            case TYPE ->
                "NATIVEIMPORT_ANSWER " + (text.equals(ONLY_NAME) ? name + " *" : "NATIVEIMPORT_BARE(" + name + ") ")
                        + symbol() + " = 0;\n";
            default -> "NATIVEIMPORT_ANSWER " + variable() + "\n";
        };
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
            case ADDRESS, ALIAS, CONSTANT ->
                "the compiler gives no single, fixed address for it, as for what is thread-local, overloaded or built in: "
                        + complaint;
            case TYPE -> "the compiler takes no pointer to it: " + complaint;
            case MACRO -> "the function that calls it does not compile: " + complaint;
            case SHIM, CPP -> "it needs a shim, which does not compile: " + complaint;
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
