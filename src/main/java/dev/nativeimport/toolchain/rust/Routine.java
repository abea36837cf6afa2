package dev.nativeimport.toolchain.rust;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A function or a constant whose types rustc is to tell.
 *
 * @param path how a crate of ours names it
 * @param name what Java and messages call it
 * @param blanket whether it comes from an {@code impl} for any type
 */
record Routine(Item item, String path, String name, boolean blanket) {
    static final String GENERIC = "it is generic or async, or has an impl Trait that is no closure";
    static final String TARGET_FEATURE = "it has a #[target_feature], which the processor may lack; call it from a"
            + " function that checks for the feature, or make it an unsafe fn";

    /** The result, and each parameter. */
    record Types(RustType result, List<RustType> parameters) {}

    record Parameter(String name, RustType type) {}

    Routine(Item item, String path) {
        this(item, path, item.plainName(), false);
    }

    static Function<List<String>, String> calling(String path) {
        return arguments -> path + "(" + String.join(", ", arguments) + ")";
    }

    boolean isConstant() {
        return item.kind() == Item.Kind.CONSTANT;
    }

    List<Prototype.Parameter> parameters() {
        return isConstant() ? List.of() : Prototype.of(item).parameters();
    }

    boolean hasReceiver() {
        return !parameters().isEmpty() && parameters().getFirst().name().equals("self");
    }

    /** Returns null if it has no one signature, or is not to be called. */
    @Nullable
    Question question() {
        if (isConstant()) {
            return Question.ofValue(path);
        }
        Prototype prototype = Prototype.of(item);
        if (item.hidesTargetFeature()
                || item.qualifiers().contains("async")
                || (prototype.generic() && !Closures.areAllThatIsGeneric(item))) {
            return null;
        }
        return prototype.generic() || !item.abi().equals(Item.RUST_ABI)
                ? byACall()
                : Question.ofFunction(
                        path, item.isUnsafe(), prototype.parameters().size());
    }

    /** A function that is generic in a closure, or is extern, is no plain {@code fn}, but can be called. The slots are in the order of the text. */
    private Question byACall() {
        List<String> arguments = new ArrayList<>();
        int next = 1;
        for (Prototype.Parameter parameter : parameters()) {
            if (Closures.of(item, parameter) instanceof Closures.Written closure) {
                int first = next;
                next += closure.arity();
                arguments.add(closure.wrapped("move |%s| { loop {} %s get(s%d) }"
                        .formatted(
                                IntStream.range(first, next)
                                        .mapToObj(i -> "a" + i)
                                        .collect(joining(", ")),
                                IntStream.range(first, next)
                                        .mapToObj(i -> "put(s" + i + ", a" + i + ");")
                                        .collect(joining(" ")),
                                next)));
            } else {
                arguments.add("get(s" + next + ")");
            }
            next++;
        }
        String call = "put(s0, " + calling(path).apply(arguments) + ")";
        return Question.ofSlots(next, item.isUnsafe() ? "unsafe { " + call + " }" : call);
    }

    /** Returns null if {@link #obstacle} has a reason. */
    @Nullable
    Types types(TypeProbe probe) {
        List<String> names = question() instanceof Question question ? probe.answer(question) : null;
        boolean generic = !isConstant() && Prototype.of(item).generic();
        if (names == null || (!generic && names.size() != parameters().size() + 1)) {
            return null;
        }
        Iterator<RustType> found = names.stream().map(TypeParser::read).iterator();
        RustType result = found.next();
        List<RustType> parameters = new ArrayList<>();
        for (Prototype.Parameter parameter : parameters()) {
            if (generic && Closures.of(item, parameter) instanceof Closures.Written closure) {
                List<RustType> given = new ArrayList<>();
                while (given.size() < closure.arity()) {
                    given.add(found.next());
                }
                parameters.add(closure.wrapped(new RustType.Closure(given, found.next(), false, closure.scoped())));
            } else {
                parameters.add(found.next());
            }
        }
        return new Types(result, parameters);
    }

    List<Parameter> parameters(Types types) {
        return IntStream.range(0, types.parameters.size())
                .mapToObj(i -> new Parameter(parameters().get(i).name(), types.parameters.get(i)))
                .toList();
    }

    /** Returns what gives the code that uses it, from its arguments. */
    Function<List<String>, String> code() {
        return isConstant() ? _ -> path : calling(path);
    }

    String obstacle(TypeProbe probe) {
        return question() instanceof Question question
                ? probe.refusal(question)
                : item.hidesTargetFeature() ? TARGET_FEATURE : GENERIC;
    }
}
