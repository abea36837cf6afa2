package dev.nativeimport.toolchain.rust;

import dev.nativeimport.abi.model.ObjectModel;
import java.math.BigInteger;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The crate's types that Java has, by the names that rustc gives them. */
final class Inventory {
    /** The reason against each other candidate. */
    final IdentityHashMap<Candidate, String> refused = new IdentityHashMap<>();

    private final Map<RustType, CrateType> types = new LinkedHashMap<>();
    private final Set<String> names = new HashSet<>();

    Inventory(String crate, List<Candidate> candidates, TypeProbe probe) {
        for (Candidate candidate : candidates) {
            List<String> answer = probe.answer(candidate.identity());
            if (answer == null) {
                refused.put(candidate, probe.refusal(candidate.identity()));
            } else if (answer.getFirst()
                    .replaceFirst("<.*", "")
                    .replace("r#", "")
                    .equals(crate + "::" + candidate.definition().plainPath())) {
                add(candidate, answer, probe);
            }
        }
    }

    private void add(Candidate candidate, List<String> answer, TypeProbe probe) {
        Iterator<BigInteger> numbers = answer.stream()
                .skip(1)
                .map(number -> new BigInteger(number.replaceFirst(".*<(-?\\d+).*", "$1")))
                .iterator();
        Set<Ability> abilities = EnumSet.allOf(Ability.class);
        abilities.removeIf(_ -> numbers.next().signum() == 0);
        Item definition = candidate.definition();
        Map<String, Long> constants = new LinkedHashMap<>();
        for (Iterator<Item> variants = definition.members().iterator(); numbers.hasNext(); ) {
            constants.put(variants.next().plainName(), numbers.next().longValue());
        }
        if (definition.kind() == Item.Kind.ENUM && abilities.contains(Ability.DROP)) {
            refused.put(candidate, "it has a Drop, and Java copies the constants of an enum");
        } else if (definition.hasRepr("i128") || definition.hasRepr("u128")) {
            refused.put(candidate, "its numbers have 128 bits");
        } else if (constants.size() > ObjectModel.Enumeration.MOST_CONSTANTS) {
            refused.put(candidate, "a Java enum has room for " + ObjectModel.Enumeration.MOST_CONSTANTS + " constants");
        } else {
            types.computeIfAbsent(
                    TypeParser.read(answer.getFirst()),
                    _ -> new CrateType(
                            candidate,
                            form(definition),
                            name(candidate),
                            abilities,
                            constants,
                            fields(candidate, probe)));
        }
    }

    private static CrateType.Form form(Item definition) {
        return definition.kind() == Item.Kind.ENUM
                ? CrateType.Form.ENUM
                : Candidate.isRecord(definition) ? CrateType.Form.RECORD : CrateType.Form.CLASS;
    }

    /** The second of one name has its modules in it. */
    private String name(Candidate candidate) {
        String name = candidate.label().replaceFirst(".*::", "");
        name = names.contains(name) ? candidate.label().replace("::", "_") : name;
        while (!names.add(name)) {
            name += "_";
        }
        return name;
    }

    private static Map<String, RustType> fields(Candidate candidate, TypeProbe probe) {
        Map<String, RustType> fields = new LinkedHashMap<>();
        for (Item field : candidate.fields()) {
            if (probe.answer(candidate.typeOf(field)) instanceof List<String> answer) {
                fields.put(field.name(), TypeParser.read(answer.getFirst()));
            }
        }
        return fields;
    }

    Collection<CrateType> all() {
        return types.values();
    }

    @Nullable
    CrateType find(RustType type) {
        return types.get(type);
    }

    RustType typeOf(CrateType declared) {
        return types.entrySet().stream()
                .filter(entry -> entry.getValue().name().equals(declared.name()))
                .findFirst()
                .orElseThrow()
                .getKey();
    }

    boolean isClass(RustType type) {
        return find(type) instanceof CrateType declared && declared.form() == CrateType.Form.CLASS;
    }

    /** Returns whether passing a value gives up an object. */
    boolean moves(RustType type) {
        return switch (type) {
            case RustType.Reference _, RustType.Closure _ -> false;
            case RustType.Named _ ->
                find(type) instanceof CrateType declared && isClass(type) && !declared.is(Ability.COPY);
            default -> type.inside().stream().anyMatch(this::moves);
        };
    }

    /** Returns the type if a function can pass it, and else throws. */
    CrateType require(RustType type) {
        if (!(find(type) instanceof CrateType declared)) {
            throw new Uncrossable(type, "is no type that Java has");
        }
        if (declared.form() == CrateType.Form.RECORD && !isData(type)) {
            throw new Uncrossable(
                    type,
                    "is a record that only #[no_mangle] functions can pass, since Java could break it: it must have no"
                            + " Drop, and only pub fields of numbers, bool, enums, pointers, and arrays and records of those");
        }
        return declared;
    }

    /** Returns whether a copy of the bytes is a value, once its {@code bool}s and enums have been checked. */
    boolean isData(RustType type) {
        if (find(type) instanceof CrateType declared) {
            return declared.form() == CrateType.Form.ENUM
                    || (declared.form() == CrateType.Form.RECORD
                            && declared.isOpen()
                            && !declared.is(Ability.DROP)
                            && declared.fields().values().stream().allMatch(this::isData));
        }
        return switch (type) {
            case RustType.Primitive _ -> true;
            case RustType.Array(RustType element, var _) -> isData(element);
            case RustType.Named(String path) -> path.startsWith("*");
            default -> false;
        };
    }

    /** Returns how a crate of ours writes a type that can cross. */
    String written(RustType type) {
        return switch (type) {
            case RustType.Named _ -> require(type).type();
            case RustType.Text text when text == RustType.Text.COW -> "std::borrow::Cow<str>";
            case RustType.Mapping _ -> "std::collections::" + type.spelled(this::written);
            default -> type.spelled(this::written);
        };
    }
}
