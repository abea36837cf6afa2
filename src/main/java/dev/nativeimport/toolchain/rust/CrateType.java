package dev.nativeimport.toolchain.rust;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.abi.model.Type;
import dev.nativeimport.files.Digests;
import dev.nativeimport.toolchain.Surface;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * One of the crate's structs or enums, as rustc has described it.
 *
 * @param name that of its Java type, unless it is a record
 * @param constants the number of each variant of an enum
 * @param fields the type of each public field that rustc told of, by its name as it is written
 */
record CrateType(
        Candidate candidate,
        Form form,
        String name,
        Set<Ability> abilities,
        Map<String, Long> constants,
        Map<String, RustType> fields) {
    enum Form {
        CLASS,
        RECORD,
        ENUM
    }

    boolean is(Ability ability) {
        return abilities.contains(ability);
    }

    String type() {
        return candidate.type();
    }

    /** Returns whether any crate may make one from its fields, so that no values of theirs can break it. */
    boolean isOpen() {
        Item definition = candidate.definition();
        return fields.size() == definition.members().size() && !definition.has("non_exhaustive");
    }

    Type.Scalar number() {
        return constants.values().stream().allMatch(value -> value == value.intValue())
                ? Type.Scalar.INT
                : Type.Scalar.INT64;
    }

    String destructor() {
        return Surface.OURS + "shim_" + Digests.shortHash("drop " + candidate.path());
    }

    /** Returns the line that lets shims pass it. The traits are those of {@code object-prelude.rs}. */
    String text() {
        return switch (form) {
            case CLASS ->
                "impl Class for %1$s {} #[no_mangle] pub unsafe extern \"C\" fn %2$s(reply: &mut Reply, a0: usize) { guarded(reply, |_| drop(consume_box::<%1$s>(a0))) }"
                        .formatted(type(), destructor());
            case RECORD ->
                "impl Valid for %s { unsafe fn check(at: *const Self) { %s } }"
                        .formatted(
                                type(),
                                fields.keySet().stream()
                                        .map(field -> "Valid::check(std::ptr::addr_of!((*at)." + field + "));")
                                        .collect(joining(" ")));
            case ENUM -> enumeration();
        };
    }

    private String enumeration() {
        List<Item> variants = candidate.definition().members();
        List<Long> numbers = List.copyOf(constants.values());
        String arms = IntStream.range(0, variants.size())
                .mapToObj(i -> numbers.get(i) + " => Self::" + variants.get(i).name() + ",")
                .collect(joining(" "));
        return ("impl Constant for %1$s { fn of(number: i64) -> Self { match number { %2$s _ => no_constant::<Self>() } }"
                        + " fn number(&self) -> i64 { unsafe { std::ptr::read(self) as i64 } } }"
                        + " impl Valid for %1$s { unsafe fn check(at: *const Self) { check_constant(at, &[%3$s]) } }")
                .formatted(type(), arms, numbers.stream().map(String::valueOf).collect(joining(", ")));
    }
}
