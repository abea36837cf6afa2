package dev.nativeimport.toolchain.cpp;

import dev.nativeimport.files.Decoder;
import dev.nativeimport.files.Encoder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a unit's text says of its classes, and debug info does not. It only tells what to ask the compiler, and which calls
 * to try.
 */
public record ClassTexts(List<Candidate> classes, List<Hint> hints) {
    public static final ClassTexts NONE = new ClassTexts(List.of(), List.of());

    /**
     * A class or a struct that is to be bound, or a name for an instance of a template.
     *
     * @param name with its scopes
     * @param code how a question writes it
     * @param looksPlain whether it is most likely a mere record, and so not worth a question yet
     */
    public record Candidate(String name, String code, boolean looksPlain) {
        boolean isAlias() {
            return code.startsWith("::");
        }
    }

    /**
     * A public member, or a function outside classes that has default arguments.
     *
     * @param scope as {@code a::b::}, with no arguments of templates
     * @param parameters the names, which may be empty
     * @param required how many of them have no default
     */
    record Hint(String scope, String name, Kind kind, List<String> parameters, int required) {
        enum Kind {
            FUNCTION,
            DELETED,
            /** A function whose result is {@code auto}, and that has no overload. */
            DEDUCED,
            STATIC_DATA,
            /** The name is that of its first constant, as the class's own code would write it. */
            ENUM,
            /** A member of a base, or for its constructors that base, after {@code using}. */
            USING
        }

        /** Returns the question that has the debug info describe it within some class, or null if none is needed. */
        @Nullable
        Definition question(String owner) {
            String member = "::" + owner + "::" + name;
            return switch (kind) {
                case DEDUCED, STATIC_DATA -> Definition.show("decltype(&" + member + ")");
                case ENUM -> Definition.show("decltype(" + member + ") *");
                default -> null;
            };
        }
    }

    /** Returns the questions that are sure to be needed, and so go into the first compile. */
    public List<Definition> questions() {
        List<Definition> questions = new ArrayList<>();
        for (Candidate each : classes) {
            if (!each.looksPlain) {
                questions.add(Definition.facts(each.code));
            }
            for (Hint hint : each.isAlias() ? List.<Hint>of() : in(each.name + "::")) {
                if (hint.question(each.name) instanceof Definition question) {
                    questions.add(question);
                }
            }
        }
        return questions;
    }

    List<Hint> in(String scope) {
        return hints.stream().filter(hint -> hint.scope.equals(scope)).toList();
    }

    public void write(Encoder out) {
        out.number(classes.size());
        classes.forEach(each -> out.string(each.name).string(each.code).flag(each.looksPlain));
        out.number(hints.size());
        hints.forEach(each -> out.string(each.scope)
                .string(each.name)
                .string(each.kind.name())
                .strings(each.parameters)
                .number(each.required));
    }

    public static ClassTexts read(Decoder in) {
        List<Candidate> classes = new ArrayList<>();
        for (int n = in.count(); n > 0; n--) {
            classes.add(new Candidate(in.string(), in.string(), in.flag()));
        }
        List<Hint> hints = new ArrayList<>();
        for (int n = in.count(); n > 0; n--) {
            hints.add(new Hint(in.string(), in.string(), Hint.Kind.valueOf(in.string()), in.strings(), in.count()));
        }
        return new ClassTexts(classes, hints);
    }
}
