package dev.nativeimport.stored;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.files.Encoder;
import java.util.Arrays;

/**
 * The stored form of an {@link Api}, in the encoding of {@link Encoder}. docs/stored.md gives it in full.
 *
 * <p>In format 2 each record ends with its <em>extras</em>: numbered blocks of bytes, which is where anything new goes.
 * Format 1 is the same without them.
 */
public final class ApiFormat {
    static final String FIRST = "nativeimport signatures 1";
    static final String SECOND = "nativeimport signatures 2";

    /** Stands for a type that was written before, and is followed by its number. */
    static final char EARLIER_TYPE = '#';

    /** The extra of a pointer whose data needs more than the usual alignment. */
    static final int ALIGNMENT = 1;

    /** The extras of a parameter, one for each part of its contract. */
    static final int NON_NULL = 2;

    static final int BOUNDS = 4;
    static final int UNREAD_BOUNDS = 6;

    /** The extra of a file that says that its class has {@code Ptr}s. */
    static final int TYPED = 3;

    /** The extra of a file that holds its {@link Api.Newcomers}. */
    static final int NEWCOMERS = 8;

    /** The extra of a file that holds its classes and enums. */
    static final int OBJECTS = 9;

    /** The extra of a sequence that may be null, which its shim gets as no slice. */
    static final int NULLABLE = 10;

    /** The extra of a class that holds its duties. */
    static final int DUTIES = 11;

    /** The extra of a file that holds the methods of its structs. */
    static final int RECORDS = 13;

    private ApiFormat() {}

    static boolean isFirst(byte[] signatures) {
        byte[] start = new Encoder(FIRST).bytes();
        return Arrays.equals(start, Arrays.copyOf(signatures, start.length));
    }

    /** A reader may pass over an even extra that it does not know. Without an odd one, a call could go wrong. */
    static boolean isRequired(int extra) {
        return extra % 2 == 1;
    }
}
