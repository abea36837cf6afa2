package dev.nativeimport.abi.model;

import java.util.List;

/** A number of elements, as sums and products of numbers and of a function's integer parameters. */
public sealed interface Length {
    /** Returns it in the style of C, given the names of the parameters. */
    String text(List<String> names);

    /** A number that is not negative. */
    record Fixed(long value) implements Length {
        @Override
        public String text(List<String> names) {
            return Long.toString(value);
        }
    }

    /** The value of a parameter, counted from 0. */
    record Argument(int index) implements Length {
        @Override
        public String text(List<String> names) {
            return names.get(index);
        }
    }

    /** A sum, or a product if {@code multiplies}. */
    record Pair(Length left, boolean multiplies, Length right) implements Length {
        @Override
        public String text(List<String> names) {
            return operand(left, names) + (multiplies ? " * " : " + ") + operand(right, names);
        }

        private String operand(Length length, List<String> names) {
            boolean looser = multiplies && length instanceof Pair pair && !pair.multiplies;
            return looser ? "(" + length.text(names) + ")" : length.text(names);
        }
    }
}
