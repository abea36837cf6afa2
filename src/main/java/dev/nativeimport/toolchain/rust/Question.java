package dev.nativeimport.toolchain.rust;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;

/** What the {@link TypeProbe} is asked: one use of a macro of {@code type-probe.rs} or {@code object-probe.rs}. */
record Question(String macro, String arguments) {
    /**
     * Is answered by the result, and then the type of each parameter. A shim is unsafe code, so it is here that rustc
     * must refuse a function that is written as safe and that safe code cannot call.
     */
    static Question ofFunction(String path, boolean unsafe, int parameters) {
        return new Question(
                "ask",
                (unsafe ? "[unsafe] " : "[] ")
                        + path
                        + IntStream.range(0, parameters)
                                .mapToObj(i -> ", A" + i)
                                .collect(joining()));
    }

    static Question ofValue(String path) {
        return new Question("ask", "[] || " + path);
    }

    /** Is answered by the types that rustc infers for {@code s0}, {@code s1} and so on in some code, which never runs. */
    static Question ofSlots(int slots, String code) {
        return new Question(
                "infer", IntStream.range(0, slots).mapToObj(i -> "s" + i).collect(joining(", ", "[", "], ")) + code);
    }

    static Question ofTypes(List<String> types) {
        return new Question("name", String.join(", ", types));
    }

    /** Returns whether the first of those files is enough for it. */
    boolean isSimple() {
        return macro.equals("ask");
    }
}
