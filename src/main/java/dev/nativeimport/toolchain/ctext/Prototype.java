package dev.nativeimport.toolchain.ctext;

import dev.nativeimport.files.Decoder;
import dev.nativeimport.files.Encoder;
import java.util.ArrayList;
import java.util.List;

/**
 * What one declaration of a function says of its parameters.
 *
 * @param local whether its name may mean another function in another unit
 * @param weak whether another unit's definition may take its place
 */
public record Prototype(boolean local, boolean weak, boolean template, List<Formal> parameters) {
    public static Prototype of(Declaration declaration, Syntax.Declarator function, Formal.Rules rules) {
        Tokens tokens = declaration.tokens;
        List<Attribute> attributes = Attribute.of(declaration, function);
        List<Formal> parameters = new ArrayList<>();
        for (Tokens one : tokens.split(function.parameters() + 1, tokens.closing(function.parameters()))) {
            Formal parameter = Formal.of(one, rules);
            for (Attribute attribute : attributes) {
                parameter = parameter.under(attribute, parameters.size());
            }
            if (!parameter.type().equals("void") && !one.at(0).equals(".")) {
                parameters.add(parameter);
            }
        }
        List<String> names = attributes.stream().map(Attribute::name).toList();
        return new Prototype(
                declaration.has("static") || !declaration.scope.visible() || names.contains("asm"),
                names.contains("weak"),
                declaration.has("template"),
                parameters);
    }

    public List<String> types() {
        return parameters.stream().map(Formal::type).toList();
    }

    boolean claimsAnything() {
        return parameters.stream().anyMatch(Formal::claimsAnything);
    }

    void write(Encoder out) {
        out.flag(local).flag(weak).flag(template).number(parameters.size());
        parameters.forEach(parameter -> parameter.write(out));
    }

    static Prototype read(Decoder in) {
        Prototype prototype = new Prototype(in.flag(), in.flag(), in.flag(), new ArrayList<>());
        for (int n = in.count(); n > 0; n--) {
            prototype.parameters.add(Formal.read(in));
        }
        return prototype;
    }
}
