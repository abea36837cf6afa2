package dev.nativeimport.toolchain.cpp;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.EnumSet;
import java.util.Set;

/** What the compiler says of a class. Each has the bit in {@code facts.hpp} that its place here gives. */
enum ClassFact {
    DELETABLE,
    MADE_OF_NOTHING,
    COPYABLE,
    /** One can be assigned to another. */
    TAKES_COPIES,
    ABSTRACT,
    POLYMORPHIC,
    /** {@code dynamic_cast} can tell what else one of its objects is. */
    KNOWS_ITS_CLASS,
    /** Its destructor does nothing. */
    TRIVIAL,
    EQUALS,
    ORDERED,
    HASHED,
    RANGE,
    /** It can be made of nothing, and that is more than zeros. */
    INITIALISES;

    static Set<ClassFact> of(byte[] answer) {
        int bits = ByteBuffer.wrap(answer).order(ByteOrder.LITTLE_ENDIAN).getInt();
        Set<ClassFact> facts = EnumSet.noneOf(ClassFact.class);
        for (ClassFact fact : values()) {
            if ((bits & 1) != 0) {
                facts.add(fact);
            }
            bits >>>= 1;
        }
        return facts;
    }
}
