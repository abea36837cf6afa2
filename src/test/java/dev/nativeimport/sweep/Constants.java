package dev.nativeimport.sweep;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.abi.Pointer;
import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.sweep.Declarations.Name;
import java.lang.foreign.MemorySegment;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Holds the result of each constant's generated method against what the witness prints. */
final class Constants {
    private final Witness witness;
    private final Verdict verdict;

    /** C++ may have one name in several scopes. A constant must equal one of them. */
    private final Map<Member.Constant, List<String>> asked = new LinkedHashMap<>();

    Constants(Api api, Declarations declared, Witness witness, Verdict verdict) {
        this.witness = witness;
        this.verdict = verdict;
        Map<String, Set<String>> meanings = new HashMap<>();
        for (Name name : declared.names()) {
            if (name.kind().matches("enumerator|variable") && !name.isOfTemplate()) {
                name.flattened()
                        .forEach(word -> meanings.computeIfAbsent(word, _ -> new LinkedHashSet<>())
                                .add(name.qualified()));
            }
        }
        for (Member member : api.members()) {
            if (member instanceof Member.Constant constant) {
                Macros.Macro macro = declared.macros().defined.get(constant.name());
                ask(
                        constant,
                        macro != null && !macro.takesArguments(),
                        meanings.getOrDefault(constant.name(), Set.of()));
            }
        }
    }

    private void ask(Member.Constant constant, boolean isMacro, Set<String> meanings) {
        String printer = switch (constant.type()) {
            case Type.Scalar _, Type.LongDouble _ -> "NUMBER";
            case Type.Pointer pointer -> pointer.isString() ? "TEXT" : "FACT";
            case Type.Text _ -> isMacro ? "LITERAL" : "TEXT";
            case Type.Callback _ -> "FACT";
            default -> null;
        };
        if (printer == null) {
            verdict.skip("the value of a constant of the kind "
                    + constant.type().getClass().getSimpleName());
        } else if (isMacro) {
            asked.put(constant, List.of(witness.askOfMacro(printer, "(" + constant.name() + ")")));
        } else if (meanings.isEmpty()) {
            verdict.fail("a constant is not declared", constant.declaration());
        } else {
            asked.put(
                    constant,
                    meanings.stream().map(name -> witness.ask(printer, name)).toList());
        }
    }

    void check(Class<?> generated) throws ReflectiveOperationException {
        Map<String, Method> methods = new HashMap<>();
        for (Method method : generated.getMethods()) {
            if (method.getParameterCount() == 0 && method.getDeclaringClass() != Object.class) {
                methods.put(method.getName(), method);
            }
        }
        for (Map.Entry<Member.Constant, List<String>> entry : asked.entrySet()) {
            String name = entry.getKey().name();
            Method method = methods.getOrDefault(name, methods.getOrDefault(name + "_", methods.get(name + "__")));
            if (method == null) {
                verdict.fail("a constant has no method", name);
                continue;
            }
            method.setAccessible(true);
            Object value = comparable(entry.getKey(), method.invoke(null));
            List<String> answers =
                    entry.getValue().stream().map(witness::answer).toList();
            verdict.count("constants compared", 1);
            if (answers.stream()
                    .noneMatch(answer -> agrees(value, entry.getKey().type(), answer))) {
                verdict.fail("a constant is wrong", name + " is " + answers + ", not " + value);
            }
        }
    }

    /** A function pointer does not show its address in Java, so the stored bytes stand in for it. */
    private static Object comparable(Member.Constant constant, Object value) {
        if (!(constant.type() instanceof Type.Callback)) {
            return value;
        }
        ByteBuffer bytes = ByteBuffer.wrap(constant.bytes().getBytes(ISO_8859_1));
        return MemorySegment.ofAddress(bytes.order(ByteOrder.nativeOrder()).getLong());
    }

    private static boolean agrees(Object value, Type type, String answer) {
        if (type instanceof Type.LongDouble) {
            return agrees(value, Type.Scalar.DOUBLE, answer);
        }
        if (!(type instanceof Type.Scalar scalar)) {
            return switch (value) {
                case null -> answer.equals(type instanceof Type.Pointer pointer && !pointer.isString() ? "0" : "null");
                case Pointer pointer -> pointer.segment().address() == Long.parseLong(answer);
                case MemorySegment pointer -> pointer.address() == Long.parseLong(answer);
                default ->
                    !answer.equals("null")
                            && value.equals(new String(HexFormat.of().parseHex(answer), UTF_8));
            };
        }
        String[] forms = answer.split(" ", -1);
        long whole = Long.parseLong(forms[0]);
        double real = Double.parseDouble(forms[1].replace("inf", "Infinity").replace("nan", "NaN"));
        if (value instanceof Double || value instanceof Float) {
            return Double.compare(((Number) value).doubleValue(), real) == 0;
        }
        long ours = value instanceof Boolean truth ? (truth ? 1 : 0) : ((Number) value).longValue();
        // The docs give an enum as int and a plain char as byte, whatever their sign is in C.
        boolean sameBits = (scalar.kind() == Type.Scalar.Kind.ENUM && whole >>> 32 == 0 && ours == (int) whole)
                || (scalar.kind() == Type.Scalar.Kind.CHAR && ours == (byte) whole);
        return real == Math.rint(real) && (ours == whole || sameBits);
    }
}
