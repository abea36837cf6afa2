package dev.nativeimport.toolchain.c;

import static java.util.stream.Collectors.groupingBy;

import dev.nativeimport.abi.model.Contract;
import dev.nativeimport.abi.model.Length;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.toolchain.LengthText;
import dev.nativeimport.toolchain.ctext.Formal;
import dev.nativeimport.toolchain.ctext.Prototype;
import dev.nativeimport.toolchain.ctext.TypeWords;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Turns the words of a prototype into contracts. Every type, size and constant in them comes from the debug info. */
final class Promises {
    private final Library library;
    private @Nullable Map<String, List<Member.Constant>> constants;

    Promises(Library library) {
        this.library = library;
    }

    /** Returns a signature with what one of its declarations adds. {@code enumerators} are those in sight of that. */
    Signature add(Signature signature, Prototype prototype, Set<String> enumerators) {
        Signature result = signature;
        List<String> names = prototype.parameters().stream().map(Formal::name).toList();
        for (int i = 0; i < names.size(); i++) {
            Formal formal = prototype.parameters().get(i);
            Signature.Parameter parameter = signature.parameters().get(i);
            // An array's bound sees only the parameters before it.
            List<String> earlier = names.subList(0, i);
            Function<String, Length> meaning = name -> earlier.contains(name)
                    ? LengthText.argument(signature, earlier.indexOf(name))
                    : constant(name, mayBeHidden(name, prototype) ? Set.of() : enumerators);
            if (parameter.type() instanceof Type.Pointer pointer) {
                result = result.withContract(i, merged(parameter.contract(), formal, pointer, signature, meaning));
            } else if (parameter.type() instanceof Type.Callback && formal.nonNull()) {
                result = result.withContract(i, new Contract(true, List.of(), List.of()));
            }
        }
        return result;
    }

    /** A parameter's name in brackets, as in {@code int (n)}, has been taken for a part of its type. */
    private static boolean mayBeHidden(String name, Prototype prototype) {
        return prototype.types().stream().anyMatch(type -> type.contains("( " + name + " )"));
    }

    private Contract merged(
            Contract known,
            Formal formal,
            Type.Pointer pointer,
            Signature signature,
            Function<String, Length> meaning) {
        Set<Contract.Bound> bounds = new LinkedHashSet<>(known.bounds());
        Set<String> unread = new LinkedHashSet<>(known.unread());
        if (!formal.dimensions().isEmpty()) {
            try {
                bounds.add(ofArray(formal.dimensions(), pointer, meaning));
            } catch (LengthText.Unreadable _) {
                unread.add(tidy("[" + String.join("][", formal.dimensions()) + "]"));
            }
        }
        if (formal.countedBy() >= 0
                && formal.countedBy() < signature.parameters().size()) {
            try {
                bounds.add(bound(LengthText.argument(signature, formal.countedBy()), pointer.elementSize()));
            } catch (LengthText.Unreadable _) {
                unread.add("[" + signature.labels().get(formal.countedBy()) + "]");
            }
        }
        return new Contract(known.nonNull() || formal.nonNull(), List.copyOf(bounds), List.copyOf(unread));
    }

    /** Takes out the spaces that nobody would write. */
    private static String tidy(String tokens) {
        return tokens.replaceAll("(?<=[(\\[.]|->) | (?=[)\\[\\],.]|->)|(?<=\\w) (?=\\()|(?<=<) (?=<)|(?<=>) (?=>)", "");
    }

    /** Where a row has no fixed size, the bound counts what the rows are made of. */
    private Contract.Bound ofArray(List<String> dimensions, Type.Pointer pointer, Function<String, Length> meaning) {
        if (pointer.elementSize() > 0) {
            return bound(LengthText.read(dimensions.getFirst(), meaning), pointer.elementSize());
        }
        List<String> parts = List.of(pointer.target().spelling().split("\\[", -1));
        return bound(
                LengthText.read("(" + String.join(") * (", dimensions) + ")", meaning),
                parts.size() == dimensions.size() ? sizeOf(parts.getFirst()) : 0);
    }

    private static Contract.Bound bound(Length length, long elementSize) {
        if (elementSize == 0) {
            throw new LengthText.Unreadable("the size of an element is not known");
        }
        return new Contract.Bound(length, elementSize);
    }

    /** Returns the size of the type that the debug info spells so, or 0. */
    private long sizeOf(String spelling) {
        String tag = spelling.replaceFirst("^(struct|union|enum) ", "");
        if (library.typeNamed(tag, !tag.equals(spelling)) instanceof Type named) {
            return named.size();
        }
        String words = TypeWords.of(spelling.replaceAll("\\b(un)?signed (?=char)", ""))
                .replace(" unsigned", "")
                .replace("long long", "long");
        return switch (words) {
            case "_Bool" -> 1;
            case "float" -> Float.BYTES;
            case "double" -> Double.BYTES;
            default ->
                LongStream.of(1, 2, 4, 8)
                        .filter(size -> TypeWords.of(library.file().target().integerType(size))
                                .equals(words))
                        .findFirst()
                        .orElse(0);
        };
    }

    /** Units may give one name different values, and then none is certain. */
    private Length constant(String name, Set<String> enumerators) {
        if (enumerators.contains(name)) {
            if (constants == null) {
                constants = library.enumerators(_ -> true, String::isEmpty, false).stream()
                        .collect(groupingBy(Member.Constant::name));
            }
            List<Long> values = constants.getOrDefault(name, List.of()).stream()
                    .map(Promises::value)
                    .distinct()
                    .toList();
            if (values.size() == 1 && values.getFirst() >= 0) {
                return new Length.Fixed(values.getFirst());
            }
        }
        throw new LengthText.Unreadable("the value of " + name + " is not known");
    }

    /** Returns a negative number if the top bit is set. */
    private static long value(Member.Constant constant) {
        String bytes = constant.bytes();
        long value = (byte) bytes.charAt(bytes.length() - 1);
        for (int i = bytes.length() - 2; i >= 0; i--) {
            value = value << 8 | bytes.charAt(i);
        }
        return value;
    }
}
