package dev.nativeimport.codegen;

import dev.nativeimport.abi.Hold;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.source.JavaNames;
import dev.nativeimport.stored.SiteName;
import java.util.List;
import java.util.stream.Stream;

/**
 * A constructor or a method of a class or of a struct.
 *
 * @param name empty for a constructor
 * @param parameters their types, without the receiver
 */
record JavaMethod(
        SiteName.Kind kind,
        Member.Function function,
        String name,
        String result,
        List<String> parameters,
        List<String> names) {
    /** Returns each function with its pointers as lent values, and then as segments. The two may be the same. */
    static List<JavaMethod> forms(
            SiteName.Kind kind, NativeClass owner, List<Member.Function> functions, JavaTypes types) {
        return functions.stream()
                .flatMap(function ->
                        Stream.of(of(kind, owner, function, true, types), of(kind, owner, function, false, types)))
                .toList();
    }

    private static JavaMethod of(
            SiteName.Kind kind, NativeClass owner, Member.Function function, boolean lent, JavaTypes types) {
        List<Signature.Parameter> given = function.signature().parameters().stream()
                .skip(hasReceiver(kind) ? 1 : 0)
                .toList();
        String stem = (kind == SiteName.Kind.NEW ? owner.simpleName() : function.name()) + "_";
        return new JavaMethod(
                kind,
                function,
                function.name(),
                kind == SiteName.Kind.NEW
                        ? types.named(Hold.class)
                        : function.ownsText()
                                ? types.named(String.class)
                                : types.result(function.signature().result(), stem + "result"),
                given.stream()
                        .map(parameter -> types.parameter(parameter.type(), stem + parameter.name(), lent))
                        .toList(),
                types.parameterNames(
                        given.stream().map(Signature.Parameter::name).toList(), List.of()));
    }

    private static boolean hasReceiver(SiteName.Kind kind) {
        return kind == SiteName.Kind.METHOD || kind == SiteName.Kind.PLAIN;
    }

    JavaMethod named(String other) {
        return new JavaMethod(kind, function, other, result, parameters, names);
    }

    /** {@code self} is the Java type that has it. */
    void write(Part part, NativeClass owner, String self, String comment) {
        SiteName site = new SiteName(kind, owner.name(), function.name());
        String list = Calls.list(parameters, names, function.signature().hasRest());
        part.code.doc(
                StaticMethods.description(name.isEmpty() ? function.renamed(owner.simpleName()) : function, comment));
        Calls.Call call = new Calls.Call(site, result, parameters, names);
        if (kind == SiteName.Kind.NEW) {
            // A name with a dollar sign is no member's.
            part.code
                    .line("public " + JavaNames.simpleName(self) + list + " {")
                    .line("this(new$(" + String.join(", ", names) + "));")
                    .line("}")
                    .line("");
            part.calls.method("private static " + result + " new$" + Calls.list(parameters, names), call);
        } else if (hasReceiver(kind)) {
            part.calls.method(
                    "public " + result + " " + name + list,
                    new Calls.Call(
                            site,
                            result,
                            Stream.concat(Stream.of(self), parameters.stream()).toList(),
                            Stream.concat(Stream.of("this"), names.stream()).toList()));
        } else {
            part.calls.method("public static " + result + " " + name + list, call);
        }
    }
}
