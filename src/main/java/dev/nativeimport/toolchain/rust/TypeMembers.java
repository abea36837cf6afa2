package dev.nativeimport.toolchain.rust;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.abi.model.NativeClass.Duty;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Lists what Java can do with one of the crate's types: its functions, its fields, and what its traits offer. */
final class TypeMembers {
    private final CrateType type;
    private final RustType self;
    private final Routine.Parameter receiver;
    private final BiConsumer<String, String> leaveOut;
    private final List<Call> calls = new ArrayList<>();

    private TypeMembers(CrateType type, RustType self, BiConsumer<String, String> leaveOut) {
        this.type = type;
        this.self = self;
        this.receiver = new Routine.Parameter("self", new RustType.Reference(self, false));
        this.leaveOut = leaveOut;
    }

    static List<Call> of(CrateType type, Inventory inventory, TypeProbe probe, BiConsumer<String, String> leaveOut) {
        TypeMembers members = new TypeMembers(type, inventory.typeOf(type), leaveOut);
        type.candidate().members().forEach(routine -> members.function(routine, probe));
        if (type.form() == CrateType.Form.CLASS) {
            type.candidate().fields().forEach(field -> members.field(field, probe));
            members.makers();
            members.duties();
        }
        return members.calls;
    }

    private String label(String member) {
        return type.candidate().label() + "::" + member;
    }

    private void add(
            String member,
            Call.Role role,
            String name,
            List<Routine.Parameter> parameters,
            RustType result,
            Function<List<String>, String> code,
            String comment) {
        calls.add(new Call(label(member), type, role, name, parameters, result, code, comment));
    }

    private void function(Routine routine, TypeProbe probe) {
        String name = routine.name();
        if (!(routine.types(probe) instanceof Routine.Types types)) {
            if (!isOfOtherTypes(routine)) {
                leaveOut.accept(label(name), routine.obstacle(probe));
            } else if (!routine.blanket()) {
                leaveOut.accept(
                        label(name),
                        "its impl is for other instances of "
                                + type.candidate().definition().plainName());
            }
            return;
        }
        Call.Role role = routine.hasReceiver() ? Call.Role.METHOD : Call.Role.STATIC;
        String inJava = name;
        if (type.form() == CrateType.Form.ENUM) {
            role = Call.Role.FUNCTION;
            inJava = type.name() + "_" + name;
        } else if (name.equals("new") && role == Call.Role.STATIC && makes(types.result())) {
            role = Call.Role.CONSTRUCTOR;
            inJava = "";
        }
        add(
                name,
                role,
                inJava,
                routine.parameters(types),
                types.result(),
                routine.code(),
                routine.item().comment());
    }

    /**
     * An {@code impl} for any type, or for a generic one, need not hold for this one. That is why rustc refuses a
     * function of it that has no closure.
     */
    private boolean isOfOtherTypes(Routine refused) {
        return (refused.blanket() || type.candidate().definition().isGeneric())
                && refused.question() != null
                && (refused.isConstant() || !Prototype.of(refused.item()).generic());
    }

    private boolean makes(RustType result) {
        return (result instanceof RustType.Fallible || result instanceof RustType.Boxed)
                ? makes(result.inside().getFirst())
                : (result.equals(self) && type.form() == CrateType.Form.CLASS);
    }

    private boolean has(String name) {
        return type.candidate().members().stream()
                .anyMatch(member -> member.name().equals(name));
    }

    private void field(Item field, TypeProbe probe) {
        String label = field.plainName() + (has(field.plainName()) ? " (field)" : "");
        RustType held = type.fields().get(field.name());
        if (held == null || type.candidate().definition().hasRepr("packed")) {
            leaveOut.accept(
                    label(label),
                    held == null ? probe.refusal(type.candidate().typeOf(field)) : "it is a field of a packed struct");
            return;
        }
        String name = javaName(field);
        while (has(name)) {
            name += "_";
        }
        add(
                label,
                Call.Role.GETTER,
                name,
                List.of(receiver),
                new RustType.Reference(held, false),
                given -> "&(" + given.getFirst() + ")." + field.name(),
                field.comment());
        if (isSettable(held)) {
            add(
                    label + " (setter)",
                    Call.Role.METHOD,
                    name,
                    List.of(
                            new Routine.Parameter("self", new RustType.Reference(self, true)),
                            new Routine.Parameter("value", held)),
                    new RustType.Unit(),
                    given -> "{ (" + given.getFirst() + ")." + field.name() + " = " + given.getLast() + "; }",
                    field.comment());
        } else {
            leaveOut.accept(label(label + " (setter)"), "the field holds a reference, and Java lends only for a call");
        }
    }

    private static String javaName(Item field) {
        return (Character.isDigit(field.name().charAt(0)) ? "_" : "") + field.plainName();
    }

    private static boolean isSettable(RustType type) {
        return type instanceof RustType.Closure
                || (!(type instanceof RustType.Reference)
                        && type.inside().stream().allMatch(TypeMembers::isSettable));
    }

    /** A struct that has no {@code new} is made as other crates would make it: from its fields, or by default. */
    private void makers() {
        List<Item> fields = type.candidate().fields();
        boolean literal =
                !has("new") && type.isOpen() && type.fields().values().stream().allMatch(TypeMembers::isSettable);
        if (literal) {
            List<RustType> held = List.copyOf(type.fields().values());
            add(
                    "new (from its fields)",
                    Call.Role.CONSTRUCTOR,
                    "",
                    IntStream.range(0, fields.size())
                            .mapToObj(i -> new Routine.Parameter(javaName(fields.get(i)), held.get(i)))
                            .toList(),
                    self,
                    given -> IntStream.range(0, fields.size())
                            .mapToObj(i -> fields.get(i).name() + ": " + given.get(i))
                            .collect(joining(", ", "(" + type.type() + " { ", " })")),
                    "");
        }
        if (type.is(Ability.DEFAULT) && !has("default")) {
            boolean taken = calls.stream()
                    .anyMatch(call -> call.role() == Call.Role.CONSTRUCTOR
                            && call.parameters().isEmpty());
            add(
                    "default",
                    taken ? Call.Role.STATIC : Call.Role.CONSTRUCTOR,
                    taken ? "default" : "",
                    List.of(),
                    self,
                    Routine.calling("<" + type.type() + " as Default>::default"),
                    "");
        }
        if (type.is(Ability.CLONE) && !has("clone")) {
            add("clone", Call.Role.METHOD, "clone", List.of(receiver), self, Routine.calling("Clone::clone"), "");
        }
    }

    /** Java's {@code equals} must be an equivalence, which {@code PartialEq} alone does not promise. */
    private void duties() {
        Routine.Parameter other = new Routine.Parameter("other", receiver.type());
        if (type.is(Ability.EQ)) {
            duty(Duty.EQUALS, "PartialEq::eq", "bool", receiver, other);
        }
        if (type.is(Ability.EQ) && type.is(Ability.HASH)) {
            duty(Duty.HASH, "hash", "i64", receiver);
        }
        if (type.is(Ability.ORD)) {
            duty(Duty.COMPARE, "compare", "i32", receiver, other);
        }
        if (type.is(Ability.DISPLAY) || type.is(Ability.DEBUG)) {
            duty(
                    Duty.TEXT,
                    type.is(Ability.DISPLAY) ? "ToString::to_string" : "debug",
                    "alloc::string::String",
                    receiver);
        }
    }

    private void duty(Duty duty, String function, String result, Routine.Parameter... parameters) {
        add(
                function.replaceFirst(".*::", "") + " (for Java)",
                Call.Role.DUTY,
                duty.name(),
                List.of(parameters),
                TypeParser.read(result),
                Routine.calling(function),
                "");
    }
}
