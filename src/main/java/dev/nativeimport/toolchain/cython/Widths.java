package dev.nativeimport.toolchain.cython;

import static java.nio.file.StandardOpenOption.APPEND;

import dev.nativeimport.abi.model.Type.Scalar;
import dev.nativeimport.abi.model.Type.Scalar.Kind;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.objectfile.Symbol;
import dev.nativeimport.targets.Target;
import dev.nativeimport.toolchain.Surface;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The true sizes and signs of C numbers. Cython knows only what it was told: {@code ctypedef int big_t} may stand for
 * any integer. So the C that it wrote gets one constant for each such type, which is read from the library.
 *
 * @param answers the value of each constant, by its number; or none to go by Cython's guesses
 */
record Widths(Optional<Map<String, Long>> answers) {
    static final Widths GUESSED = new Widths(Optional.empty());
    static final Widths UNKNOWN = new Widths(Optional.of(Map.of()));

    /** The macro that keeps the questions from being compiled. */
    static final String UNASKED = "NATIVEIMPORT_NO_QUESTIONS";

    private static final String HEADER = "nativeimport-questions.h";
    private static final String PREFIX = Surface.OURS + "width_";

    /**
     * Adds questions to Cython's C, which alone sees the types. Each is "whole" or "real" and a type, or "value" and a
     * constant.
     */
    static void ask(Path source, List<List<String>> questions) throws IOException {
        if (questions.isEmpty()) {
            return;
        }
        StringBuilder text = new StringBuilder(TextFile.resource(Widths.class, "type-questions.h"));
        for (int i = 0; i < questions.size(); i++) {
            text.append("NATIVEIMPORT_" + questions.get(i).get(0) + "(" + i + ", "
                    + questions.get(i).get(1) + ")\n");
        }
        Files.writeString(source.resolveSibling(HEADER), text);
        Files.writeString(source, "\n#ifndef " + UNASKED + "\n#include \"" + HEADER + "\"\n#endif\n", APPEND);
    }

    static Widths read(Library library) {
        Map<String, Long> answers = new HashMap<>();
        for (Symbol symbol : library.dynamicSymbols()) {
            if (symbol.name().startsWith(PREFIX)
                    && library.content(symbol) instanceof byte[] value
                    && value.length == Long.BYTES) {
                answers.put(
                        symbol.name().substring(PREFIX.length()),
                        ByteBuffer.wrap(value).order(ByteOrder.LITTLE_ENDIAN).getLong());
            }
        }
        return new Widths(Optional.of(answers));
    }

    /** Returns the answer to a question, by its number; or null if there is none. */
    @Nullable
    Long answer(String question) {
        return answers.orElse(Map.of()).get(question);
    }

    /**
     * Reads a code such as {@code f8?2}. An element of an array must have the very type. Any other value goes through a
     * Python number, so Cython's guess stays if it can hold every value. What has no Java primitive gives null, and
     * crosses as an object.
     */
    @Nullable
    Scalar number(String code, boolean exact) {
        if (!code.matches("[biufe]\\d(\\?\\d+)?")) {
            return null;
        }
        char letter = code.charAt(0);
        Scalar guess = scalar(letter, code.charAt(1) - '0');
        if (answers.isEmpty() || code.length() == 2) {
            return guess;
        }
        int answer = answers.get().getOrDefault(code.substring(3), 0L).intValue();
        int size = answer / 2;
        boolean signedOrFractional = answer % 2 == 1;
        boolean fits = size > 0 && size <= 8;
        if (letter == 'f') {
            if (signedOrFractional && (size == 4 || size == 8)) {
                return scalar('f', exact ? size : Math.max(size, guess.size()));
            }
            return exact || size == 0 ? null : scalar('f', 8);
        }
        Scalar real = scalar(signedOrFractional ? 'i' : 'u', fits ? size : 8);
        if (!fits || exact) {
            return fits ? real : null;
        }
        if (letter == 'e' && size == 4) {
            // Most enums are unsigned to the compiler. They are an int in Java, as those of C are.
            return new Scalar(Kind.ENUM, size, real.signed(), real.spelling());
        }
        if (guess.signed() == real.signed() ? guess.size() >= size : guess.signed() && guess.size() > size) {
            return guess;
        }
        // What the guess let Java pass must still compile.
        return real.signed() ? scalar('i', Math.max(size, guess.signed() ? 1 : guess.size() < 4 ? 4 : 8)) : real;
    }

    private static Scalar scalar(char letter, long size) {
        return switch (letter) {
            case 'b' -> new Scalar(Kind.BOOL, 1, false, "bint");
            case 'f' -> new Scalar(Kind.FLOAT, size, true, size == 4 ? "float" : "double");
            default ->
                new Scalar(
                        Kind.INTEGER,
                        size,
                        letter != 'u',
                        (letter == 'u' ? "unsigned " : size == 1 ? "signed " : "")
                                + Target.ofHost().integerType(size));
        };
    }
}
