package dev.nativeimport.sweep;

import static java.util.stream.Collectors.groupingBy;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.sweep.Declarations.Name;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** Checks that the reasons for leaving names out are true, where another tool can tell. */
record Reasons(Accounts accounts, Declarations declared, Compiler compiler, Verdict verdict) {
    private static final Pattern UNDEFINED = Pattern.compile(
            "undefined (reference|symbol)|(not|nothing|never)( \\w+)? define|no definition|lacks it|(no|none of|not in)( \\w+){0,3} librar");

    /** The only true reason to leave out a whole number. */
    private static final Pattern OF_ITS_PLACE = Pattern.compile("__LINE__|__COUNTER__|where it is used");

    /** Each question is a compile, and one wrong reason is enough to fail. */
    private static final int MOST_QUESTIONS = 5;

    static void checkSettled(Api api, Verdict verdict) {
        api.leftOut().forEach((name, reason) -> {
            if (reason.contains("still in doubt")) {
                verdict.fail("elimination gave up", name + ": " + reason);
            }
        });
    }

    void check() throws IOException {
        declared.names().stream()
                .filter(name -> name.kind().matches("function|variable"))
                .collect(groupingBy(Name::qualified))
                .values()
                .forEach(this::checkUndefined);
        int questions = 0;
        for (String macro : declared.integers()) {
            Name name = new Name("macro", macro, "", "", "");
            String reason = accounts.reason(name, compiler.isCpp());
            if (reason != null
                    && !accounts.isBound(name)
                    && !OF_ITS_PLACE.matcher(reason).find()
                    && questions++ < MOST_QUESTIONS
                    && compiler.accepts((compiler.isCpp() ? "enum { sweep = %s };\n" : "static long long sweep = %s;\n")
                            .formatted(macro))) {
                verdict.fail("a constant macro is left out", macro + ": " + reason);
            }
        }
    }

    private void checkUndefined(List<Name> overloads) {
        Name name = overloads.getFirst();
        String reason = accounts.isBound(name) ? null : accounts.reason(name, compiler.isCpp());
        // A static function may be undefined through what it calls.
        if (reason != null && UNDEFINED.matcher(reason).find() && !name.isStatic()) {
            verdict.count("undefined names looked for in libraries", 1);
            if (overloads.stream().map(Name::symbol).allMatch(compiler.linkedSymbols()::contains)) {
                verdict.fail("a defined name is called undefined", name.qualified() + ": " + reason);
            }
        }
    }
}
