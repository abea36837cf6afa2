package dev.nativeimport.toolchain.c;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Obstacles;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.objectfile.Symbol;
import dev.nativeimport.toolchain.Surface;
import dev.nativeimport.toolchain.cc.SourceUnit;
import dev.nativeimport.toolchain.cpp.CppObjects;
import dev.nativeimport.toolchain.ctext.Dialect;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Binds the names that glue has asked about, and the constants. */
final class Answers {
    /** The questions that the library should go on answering. */
    final List<Piece> asked = new ArrayList<>();

    /** What each question about a type has given, by the type's qualified name. */
    final Map<String, Type> types = new HashMap<>();

    private final List<SourceUnit> units;
    private final Glue glue;
    private final Library library;
    private final Map<String, Symbol> symbols;
    private final Surface surface;
    private final Callables callables;
    private final CppObjects objects;
    private final Map<String, String> constants = new HashMap<>();

    /** {@code symbols} are those that the library offers, by name. */
    Answers(
            List<SourceUnit> units,
            Glue glue,
            Library library,
            Map<String, Symbol> symbols,
            Surface surface,
            Callables callables,
            CppObjects objects) {
        this.objects = objects;
        this.units = units;
        this.glue = glue;
        this.library = library;
        this.symbols = symbols;
        this.surface = surface;
        this.callables = callables;
    }

    /** Binds a name from what the library holds in answer to a question. A function or a global is at {@code place}. */
    void answer(Piece question, Member.Symbol place) {
        String name = question.name();
        asked.add(question);
        boolean sharesNames = question.kind() == Piece.Kind.MACRO || question.kind() == Piece.Kind.CONSTANT;
        if (surface.has(name) && !sharesNames && question.kind() != Piece.Kind.TYPE) {
            return;
        }
        Symbol symbol = symbols.get(question.symbol());
        Library.Declaration answer = symbol == null ? null : library.declaration(symbol, _ -> true);
        if (question.kind() == Piece.Kind.TYPE) {
            // The roll call accounts for one that has no answer.
            if (symbol != null && answer != null) {
                type(question, library.pointeeOf(symbol, question.simpleName()));
            }
            return;
        }
        if (symbol == null || answer == null) {
            surface.leaveOut(
                    name,
                    glue.refused()
                            .getOrDefault(
                                    question.symbol(),
                                    "the library does not show our glue for it, which a linker script may have hidden"));
            return;
        }
        Type type = answer.type();
        if (question.kind() == Piece.Kind.VALUE) {
            value(name, type, symbol);
        } else if (question.kind() == Piece.Kind.CONSTANT) {
            nameless(question, library.pointeeOf(symbol, question.simpleName() + "_type"), type, place);
        } else if (question.kind() == Piece.Kind.MACRO
                && type instanceof Type.Callback(String _, Signature signature)) {
            SourceUnit unit = units.get(question.unit());
            callables.function(
                    new Member.Function(
                            name,
                            signature,
                            new Member.Symbol(symbol.name(), false),
                            "",
                            null,
                            library.isBrief(symbol)),
                    new Callables.Home(unit, symbol.name(), unit.dialect() == Dialect.CPP));
        } else if (type instanceof Type.Callback(String _, Signature signature)) {
            SourceUnit unit = units.get(question.unit());
            boolean brief = !place.indirect() && library.isBrief(requireNonNull(symbols.get(name)));
            Signature named = named(signature, question.text());
            if (unit.dialect() != Dialect.CPP
                    || question.kind() != Piece.Kind.ADDRESS
                    || !objects.takes(unit.number(), "", name, symbol, named)) {
                callables.function(
                        new Member.Function(name, named, place, "", null, brief),
                        new Callables.Home(unit, question.symbol(), false));
            }
        } else {
            Type held = library.pointeeOf(symbol, name + "_type");
            if (callables.allows(name, held)) {
                surface.add(
                        new Member.Variable(
                                name, held, place, !(type instanceof Type.Pointer pointer) || pointer.readOnly()),
                        library::resolve);
            }
        }
    }

    private void type(Piece question, Type found) {
        Type type = found instanceof Type.Callback callback
                ? new Type.Callback(question.simpleName(), callback.signature())
                : found;
        boolean isTag = !question.name().startsWith("::");
        if (!isTag) {
            types.put(question.name().substring(2), type);
        }
        declare(new Library.NamedType(question.simpleName(), isTag, type));
    }

    /** Binds a type that no member need use. */
    void declare(Library.NamedType named) {
        if (callables.against(named.name(), named.type()) instanceof String reason) {
            surface.leaveOut(named.tag() ? named.type().spelling() : named.name(), reason);
        } else if (!named.name().startsWith(Surface.OURS)
                && !objects.isClass(named.type().spelling())) {
            surface.addType(named.type(), library::resolve);
        }
    }

    /** Binds a constant that has no symbol, through a pointer to it. */
    private void nameless(Piece question, Type held, Type pointer, Member.Symbol place) {
        // With no length, an array of characters is read as a string.
        Type type = question.text().equals(Piece.STRING) && held instanceof Type.Array array && array.ofCharacters()
                ? new Type.Array(array.element(), 0)
                : held;
        // gcc 5 does not describe an array behind a pointer as const. With no pointer in it, the word can mean nothing
        // else.
        boolean plainArray = held instanceof Type.Array
                && !(Type.Array.innermost(held) instanceof Type.Pointer
                        || Type.Array.innermost(held) instanceof Type.Callback);
        if (pointer instanceof Type.Pointer to && !to.readOnly() && !plainArray) {
            surface.leaveOut(question.name(), "it is static, and only what it points to is const; make it const too");
        } else if (Obstacles.inMemory(type) instanceof String reason) {
            surface.leaveOut(question.name(), reason);
        } else if (callables.allows(question.name(), type)) {
            surface.add(new Member.Variable(question.simpleName(), type, place, true), library::resolve);
        }
    }

    private void value(String name, Type type, Symbol symbol) {
        if (!callables.allows(name, type)) {
            return;
        }
        if (Obstacles.inMemory(type) instanceof String reason) {
            surface.leaveOut(name, reason);
        } else if (library.content(symbol, type.size()) instanceof byte[] bytes) {
            boolean string = type instanceof Type.Array array
                    && array.element().size() == 1
                    && array.element() instanceof Type.Scalar
                    && isText(bytes);
            String value = new String(bytes, 0, bytes.length - (string ? 1 : 0), ISO_8859_1);
            constant(new Member.Constant(name, string ? new Type.Text("const char *") : type, value));
        } else {
            // An address is known only once the library is loaded.
            surface.add(
                    new Member.Variable(name, type, new Member.Symbol(symbol.name(), false), true), library::resolve);
        }
    }

    /** Returns whether some bytes end as a C string does, and a Java string can keep all the others. */
    private static boolean isText(byte[] bytes) {
        return bytes.length > 0
                && bytes[bytes.length - 1] == 0
                && Arrays.equals(bytes, new String(bytes, UTF_8).getBytes(UTF_8));
    }

    private static Signature named(Signature signature, String parameterNames) {
        List<String> names = List.of(parameterNames.split(",", -1));
        List<Signature.Parameter> parameters = IntStream.range(
                        0, signature.parameters().size())
                .mapToObj(i -> new Signature.Parameter(
                        i < names.size() ? names.get(i) : "",
                        signature.parameters().get(i).type()))
                .toList();
        return new Signature(signature.result(), parameters, signature.variadic());
    }

    void constant(Member.Constant constant) {
        String first = constants.putIfAbsent(constant.name(), constant.bytes());
        if (!surface.has(constant.name())) {
            surface.add(constant, library::resolve);
        } else if (!constant.bytes().equals(first)
                && constant.type() instanceof Type.Scalar scalar
                && scalar.kind() == Type.Scalar.Kind.ENUM) {
            surface.leaveOut(constant.declaration(), "another member has its name");
        }
    }
}
