package dev.nativeimport.toolchain.c;

import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.debuginfo.StandardLibrary;
import dev.nativeimport.targets.Target;
import dev.nativeimport.toolchain.cc.Compilation;
import dev.nativeimport.toolchain.cc.SourceUnit;
import dev.nativeimport.toolchain.ctext.Declaration;
import dev.nativeimport.toolchain.ctext.Dialect;
import dev.nativeimport.toolchain.ctext.Formal;
import dev.nativeimport.toolchain.ctext.Outline;
import dev.nativeimport.toolchain.ctext.Prototype;
import dev.nativeimport.toolchain.ctext.Syntax;
import dev.nativeimport.toolchain.ctext.TypeWords;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Guesses from a C++ source's text which shims its functions need, so that a first build can compile them beside it.
 * The debug info has the last word as ever: a wrong guess costs a link, and no wrong shim is kept.
 */
final class LikelyShims {
    private static final Pattern FIXED = Pattern.compile("(u?)int(8|16|32|64)_t");
    private static final Pattern VECTOR = Pattern.compile("vector < (double|float|int|char|unsigned char) >");

    private final Target target;

    private LikelyShims(Target target) {
        this.target = target;
    }

    /** Returns all of them, or none if any function has a type that takes the compiler to understand. */
    static List<Piece> of(Compilation compilation) throws IOException {
        SourceUnit standalone = compilation.units.getLast();
        boolean alone = compilation.units.size() == 2;
        if (!alone
                || standalone.dialect() != Dialect.CPP
                || Runtime.getRuntime().availableProcessors() == 1) {
            return List.of();
        }
        LikelyShims guess = new LikelyShims(compilation.target());
        List<Piece> shims = new ArrayList<>();
        for (Declaration declaration : Outline.read(compilation.job.source(), Dialect.CPP).declarations) {
            if (declaration.syntax().function() instanceof Syntax.Declarator function && isOffered(declaration)) {
                Signature signature = declaration.scope.owner() == null ? guess.signature(declaration, function) : null;
                if (signature == null) {
                    return List.of();
                }
                shims.add(new Shim(signature, standalone, "", guess.target).piece);
            }
        }
        return shims;
    }

    private static boolean isOffered(Declaration function) {
        return function.defined
                && function.scope.visible()
                && Stream.of("static", "inline", "constexpr", "template").noneMatch(function::has);
    }

    private @Nullable Signature signature(Declaration declaration, Syntax.Declarator function) {
        // Default and variable arguments take other glue.
        if (declaration.tokens.containsAny(Set.of("=", "."))) {
            return null;
        }
        List<Signature.Parameter> parameters = new ArrayList<>();
        for (String written : Prototype.of(declaration, function, new Formal.Rules(false, false))
                .types()) {
            Type type = type(written);
            if (type == null) {
                return null;
            }
            parameters.add(new Signature.Parameter("", type));
        }
        Type result = type(declaration.resultType(function));
        return result == null ? null : new Signature(result, parameters, false);
    }

    /** {@code written} is in the form of {@link TypeWords}. */
    private @Nullable Type type(String written) {
        String bare = written.replaceAll("\\bconst ", "").replace("char unsigned", "unsigned char");
        if (bare.endsWith("*")) {
            return new Type.Pointer(Type.VOID, false);
        }
        if (bare.endsWith(" &")) {
            Type referent = type(bare.substring(0, bare.length() - 2));
            return referent == null ? null : new Type.Reference(referent, written.contains("const "));
        }
        if (bare.equals("void")) {
            return Type.VOID;
        }
        if (bare.matches("string(_view)?")) {
            return new Type.Text("std::" + bare);
        }
        Matcher vector = VECTOR.matcher(bare);
        return vector.matches() && number(vector.group(1)) instanceof Type.Scalar element
                ? new Type.Sequence(element, false, "std::vector<" + vector.group(1) + ">")
                : number(bare);
    }

    private Type.@Nullable Scalar number(String name) {
        Matcher fixed = FIXED.matcher(name.equals("size_t") ? "uint64_t" : name);
        return fixed.matches()
                ? new Type.Scalar(
                        Type.Scalar.Kind.INTEGER,
                        Integer.parseInt(fixed.group(2)) / 8,
                        fixed.group(1).isEmpty(),
                        name)
                : StandardLibrary.scalar(name, target);
    }
}
