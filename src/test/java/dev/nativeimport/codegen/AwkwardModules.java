package dev.nativeimport.codegen;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Layouts;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes up modules in which everything has a name that generated code might trip over. */
final class AwkwardModules {
    private static final List<String> NAMES = Stream.concat(
                    Stream.of("""
                            Site Site_ Linkage NativeImport GeneratedFrom java java_ dev String Object Throwable Override
                            Arrays Arena Stream MethodHandle MethodHandles MemorySegment MemoryLayout GroupLayout
                            ValueLayout FunctionalInterface Record Values$0 Values$1 Layout$0 Part$0 HANDLE HANDLE0 VALUE
                            LAYOUT record record_ var yield sealed value bytes content read write apply allocate segment
                            arena lambda thrown other that arguments arg1 this new new_ int class null equals hashCode
                            toString wait getClass clone _ __ $ $1 a$b a-b a.b a_b point Point POINT x ofX X größe 名前 😀 😁
                            𝒳 M Ptr Ptr_ Pointer AutoCloseable TARGET get set at of wrap close index count values region""".split("\\s+", -1)),
                    Stream.of("n".repeat(300), "n".repeat(301), "名".repeat(100), "𝒳".repeat(70), "é".repeat(40_000)))
            .toList();

    private static final List<String> MODULES = List.of(
            "M",
            "Site",
            "Linkage",
            "java",
            "dev",
            "String",
            "Object",
            "Values$0",
            "LAYOUT",
            "value",
            "$",
            "größe",
            "GeneratedFrom",
            "MethodHandles",
            "Arrays",
            "thrown",
            "Ptr",
            "Pointer",
            "m".repeat(200));

    private final Random random;
    private boolean typed;
    private final List<String> names = new ArrayList<>(NAMES);
    private final List<Type> structs = new ArrayList<>();

    AwkwardModules(long seed) {
        random = new Random(seed);
        // Few names at a time, so that they meet.
        Collections.shuffle(names, random);
        names.subList(14, names.size()).clear();
    }

    String simpleName() {
        return pick(MODULES);
    }

    /** Some of its types are newcomers. */
    Api api(boolean typed) {
        this.typed = typed;
        distinctNames(6).forEach(name -> structs.add(struct(name, random.nextInt(3) == 0, fields())));
        List<Member> members = new ArrayList<>();
        for (String name : distinctNames(10)) {
            Member.Symbol symbol = new Member.Symbol(name, false);
            Member.Function function = new Member.Function(name, signature(0, random.nextInt(6) == 0), symbol);
            members.add(typed && random.nextBoolean() ? function.ownedBy(symbol) : function);
        }
        for (String name : distinctNames(6)) {
            members.add(
                    random.nextBoolean()
                            ? new Member.Variable(name, type(0, true), new Member.Symbol(name, false), false)
                            : new Member.Constant(name, Type.Scalar.INT, ""));
        }
        Api first = new Api(
                members,
                List.copyOf(structs),
                Map.of(pick(names), "*/ \\u000a @see {"),
                List.of(),
                false,
                Api.Newcomers.NONE,
                typed);
        List<Type> later = new ArrayList<>(List.of(new Type.Callback(pick(names), signature(1, false))));
        for (String name : distinctNames(4)) {
            if (structs.stream().noneMatch(each -> name.equals(TypeNames.nativeName(each)))) {
                later.add(
                        typed && random.nextBoolean() ? new Type.Opaque(name, 0, name) : struct(name, false, fields()));
            }
        }
        return first.plus(List.of(), later);
    }

    /** Lays members out as a C compiler would. */
    static Type.Struct struct(String name, boolean union, List<Signature.Parameter> members) {
        List<Type.Field> fields = new ArrayList<>();
        long size = 0;
        long alignment = 1;
        for (Signature.Parameter member : members) {
            long offset = union ? 0 : Layouts.align(size, Layouts.alignment(member.type()));
            fields.add(new Type.Field(member.name(), member.type(), 8 * offset, 0));
            size = Math.max(size, offset + member.type().size());
            alignment = Math.max(alignment, Layouts.alignment(member.type()));
        }
        return new Type.Struct(name, "struct same", union, Layouts.align(size, alignment), alignment, fields);
    }

    private List<Signature.Parameter> fields() {
        return distinctNames(6).stream()
                .map(name -> new Signature.Parameter(name, type(0, true)))
                .toList();
    }

    private Signature signature(int depth, boolean variadic) {
        return new Signature(
                random.nextInt(4) == 0 ? Type.VOID : type(depth, false),
                IntStream.range(0, random.nextInt(4))
                        .mapToObj(_ -> new Signature.Parameter(nameOrNone(), type(depth, false)))
                        .toList(),
                variadic);
    }

    private Type type(int depth, boolean inMemory) {
        return switch (random.nextInt(9)) {
            case 0 -> new Type.Pointer(Type.Scalar.CHAR, true);
            case 1 -> new Type.Pointer(Type.Scalar.INT, false);
            case 2 -> inMemory ? new Type.Array(type(depth, false), 2) : Type.Scalar.DOUBLE;
            case 3, 4 -> structs.isEmpty() ? Type.Scalar.INT : pick(structs);
            case 5 -> depth > 1 ? Type.Scalar.INT : new Type.Callback(nameOrNone(), signature(depth + 1, false));
            case 6 -> Type.Scalar.INT64;
            case 7 ->
                typed && !structs.isEmpty()
                        ? new Type.Pointer(
                                new Type.Opaque("struct same", 0, TypeNames.nativeName(pick(structs))), false)
                        : Type.Scalar.INT;
            default -> Type.Scalar.INT;
        };
    }

    private List<String> distinctNames(int most) {
        return Stream.generate(() -> pick(names)).limit(most).distinct().toList();
    }

    private String nameOrNone() {
        return random.nextInt(3) == 0 ? "" : pick(names);
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
