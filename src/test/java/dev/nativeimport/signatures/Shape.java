package dev.nativeimport.signatures;

import java.util.List;

/** A C type of the random test. A value of it is a list of whole numbers, one for each scalar that is in use. */
sealed interface Shape {
    String name();

    /** Returns at least the size. */
    int room();

    /** Returns whether it has only members in their natural places, so that a callback must be able to pass it. */
    boolean ordinary();

    /** Returns whether something in it is less aligned than usual, which debug info need not show. */
    boolean packed();

    /** Returns whether C allows an array of it: an aligned typedef may be smaller than its alignment. */
    boolean repeatable();

    enum Kind {
        BOOL,
        SIGNED,
        UNSIGNED,
        ENUM,
        /** Its number counts quarters. */
        REAL,
        POINTER
    }

    /** {@code alignment} is 0, or what a typedef has set. */
    record Scalar(String name, Kind kind, int room, int alignment) implements Shape {
        @Override
        public boolean ordinary() {
            return alignment == 0;
        }

        @Override
        public boolean packed() {
            return alignment > 0 && alignment < room;
        }

        @Override
        public boolean repeatable() {
            return alignment <= room;
        }
    }

    /** A struct or a union. Of a union only the member {@code active} is used. */
    record Aggregate(
            String name,
            boolean union,
            List<Member> members,
            int active,
            int room,
            boolean ordinary,
            boolean packed,
            boolean repeatable)
            implements Shape {
        List<Member> used() {
            return union ? List.of(members.get(active)) : members;
        }
    }

    /** {@code length} is 0 unless it is an array, and {@code bits} unless it is a bit-field. */
    record Member(String name, Shape shape, int length, int bits) {}
}
