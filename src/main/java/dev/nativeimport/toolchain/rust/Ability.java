package dev.nativeimport.toolchain.rust;

/** A trait that a type may have, or its need to be dropped. Each is a constant of {@code Is} in {@code object-probe.rs}. */
enum Ability {
    SEND,
    SYNC,
    COPY,
    CLONE,
    DEFAULT,
    EQ,
    HASH,
    ORD,
    DISPLAY,
    DEBUG,
    DROP
}
