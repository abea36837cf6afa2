package dev.nativeimport.stored;

import dev.nativeimport.files.TextFile;

/**
 * How Java and the shims in a stored library talk. A shim is {@code R shim(reply *, arguments...)}. The other sides of
 * this class are {@code reply.h}, Rust's {@code shim-prelude.rs} and Cython's {@code bridge.h}.
 */
public final class Shims {
    /** Where a reply has the function to call, for a shim that serves many. */
    public static final long REPLY_TARGET = 0;

    /** Where it has the address of the result: room for a struct, or a block that the shim got from {@code malloc}. */
    public static final long REPLY_DATA = 8;

    /** Where it has the number of elements in that block. */
    public static final long REPLY_LENGTH = 16;

    /** Where it has a number that is not 0 if the call failed. The block is then the message. */
    public static final long REPLY_FAILED = 24;

    public static final long REPLY_SIZE = 32;

    /** A string, a sequence or a dynamic value goes to a shim as the address of a slice. */
    public static final long SLICE_DATA = 0;

    public static final long SLICE_LENGTH = 8;
    public static final long SLICE_SIZE = 16;

    /** A packed value is made of words of this size. */
    public static final int WORD = 8;

    /** Native code calls a Java lambda with the address of a visit. This is where that has a slice of packed arguments. */
    public static final long VISIT_ARGUMENTS = 0;

    /** Where it has {@code void take(visit *, void *packed)}, to which Java lends the result. */
    public static final long VISIT_TAKE = 16;

    /** Where Java puts the number of what the lambda threw, with one holder for native code. */
    public static final long VISIT_THROWN = 24;

    /** Until then, that word is zero less the sum of the terms that hold. This one: any thread can unwind. */
    public static final long VISIT_UNWINDS = 1;

    /** The thread is unwinding already. */
    public static final long VISIT_UNWINDING = 2;

    /** The call that was given the lambda cannot return before this visit does. */
    public static final long VISIT_SCOPED = 4;

    /** The shim that runs once, before a library's first call, if it has one. */
    public static final String START = "nativeimport_start";

    /** Begins a message where the start shim's resolver would give the path of a library. */
    public static final String RESOLVER_FAILED = "!";

    /** The shim that runs the language's exit handlers, if there is one. It takes a {@link Stage}. */
    public static final String STOP = "nativeimport_stop";

    /** How far the end of the process has come. Each goes by its ordinal. */
    public enum Stage {
        /** Java's hooks are running, and C's handlers will follow. */
        EARLY,
        /** Nothing will follow. */
        LAST,
        /** Java's hooks are running, and C's handlers may be skipped. */
        MAYBE_LAST,
        /** The hooks of a child's parent are running, and {@link #LAST} will follow once that has ended. */
        FLUSH
    }

    /** The shim that gives up one reference to a dynamic object. */
    public static final String RELEASE = "nativeimport_release";

    /** The shim that does an {@link Operation} on a dynamic object. */
    public static final String OPERATE = "nativeimport_operate";

    /** What can be done with any dynamic object. Each goes by its ordinal. */
    public enum Operation {
        GET,
        SET,
        ITEM,
        SET_ITEM,
        CALL,
        INVOKE,
        ITERATE,
        /** Gives a list of the next value, or an empty one. */
        NEXT,
        EQUALS,
        HASH,
        TEXT,
        /** Gives another reference to the object, which must be of the class of some number unless that is -1. */
        SHARE
    }

    /** What native code can ask of a Java object that it was given. Each goes by its ordinal. */
    public enum Errand {
        CALL,
        RETAIN,
        RELEASE,
        /** Needs no object. Stores the address of a byte that is set when the JVM begins to shut down. */
        WATCH_EXIT
    }

    /** A dynamic value is one of these letters, and then its content in little-endian order. A count has four bytes. */
    public static final class Dynamic {
        public static final char NULL = 'N';
        public static final char TRUE = 'T';
        public static final char FALSE = 'F';
        public static final char LONG = 'l';
        public static final char DOUBLE = 'd';
        /** A count, and that many bytes: hexadecimal digits, perhaps after a minus and {@code 0x}. */
        public static final char BIG_INTEGER = 'I';
        /** A count, and that many bytes of UTF-8. */
        public static final char TEXT = 'u';

        public static final char BYTES = 'y';
        /** A count, and that many values. */
        public static final char LIST = 'L';
        /** Like a list, on the way to a shim. */
        public static final char TUPLE_IN = 't';
        /** Like a list, on the way back. */
        public static final char TUPLE_OUT = 'U';
        /** Like a list, of keys and values in turn. */
        public static final char MAP = 'D';

        /** Like a list. Only on the way to a shim. */
        public static final char SET = 'S';
        /** An address; and on the way back, four bytes with the number of its class, or -1. */
        public static final char OBJECT = 'O';
        /** A Java object: the address of the function that runs errands, and the object's number. */
        public static final char JAVA = 'J';
        /** A name and a value. */
        public static final char KEYWORD = 'K';
        /** Elements in memory, with a shape. */
        public static final char BUFFER = 'A';

        private Dynamic() {}
    }

    private Shims() {}

    /** Returns the reply and the slice in C. */
    public static String header() {
        return TextFile.resource(Shims.class, "reply.h");
    }
}
