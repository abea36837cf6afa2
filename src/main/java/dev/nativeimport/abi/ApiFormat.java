package dev.nativeimport.abi;

import dev.nativeimport.files.Decoder;
import dev.nativeimport.files.Encoder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * The stored form of an {@link Api}. Bundles hold it, so it may only gain kinds; any other change needs a new version
 * and a reader for the old one.
 *
 * <p>In the encoding of {@link Encoder}: the format, the members, the types, what was left out, the needed libraries
 * and a flag. A member or type begins with a letter for its kind. A type is written once; later uses give {@code #} and
 * its number, counted in the order in which types were completed.
 */
public final class ApiFormat {
    private static final String FORMAT = "nativeimport signatures 1";

    private ApiFormat() {}

    public static byte[] write(Api api) {
        return new Output().api(api);
    }

    public static Api read(byte[] bytes) throws IOException {
        return new Input(new Decoder(bytes, FORMAT)).api();
    }

    private static final class Output {
        private final Encoder out = new Encoder(FORMAT);
        private final IdentityHashMap<Type, Integer> written = new IdentityHashMap<>();

        byte[] api(Api api) {
            out.number(api.members().size());
            api.members().forEach(this::member);
            out.number(api.types().size());
            api.types().forEach(this::type);
            return out.table(api.leftOut())
                    .strings(api.needs())
                    .flag(api.prints())
                    .finish();
        }

        private void member(Member member) {
            out.string(member.name());
            switch (member) {
                case Member.Function function -> {
                    out.number('f');
                    signature(function.signature());
                    symbol(function.symbol()).string(function.shim()).flag(function.freedBy() != null);
                    if (function.freedBy() != null) {
                        symbol(function.freedBy());
                    }
                    out.flag(function.brief());
                }
                case Member.Variable variable -> {
                    out.number('v');
                    type(variable.type());
                    symbol(variable.symbol()).flag(variable.readOnly());
                }
                case Member.Constant constant -> {
                    out.number('c');
                    type(constant.type()).string(constant.bytes());
                }
            }
        }

        private Encoder symbol(Member.Symbol symbol) {
            return out.string(symbol.name()).flag(symbol.indirect());
        }

        private void signature(Signature signature) {
            type(signature.result()).number(signature.parameters().size());
            for (Signature.Parameter parameter : signature.parameters()) {
                out.string(parameter.name());
                type(parameter.type());
            }
            out.flag(signature.variadic());
        }

        private Encoder type(Type type) {
            Integer number = written.get(type);
            if (number != null) {
                return out.number('#').number(number);
            }
            switch (type) {
                case Type.None _ -> out.number('0');
                case Type.Scalar s ->
                    out.number('n')
                            .string(s.kind().name())
                            .number(s.size())
                            .flag(s.signed())
                            .string(s.spelling());
                case Type.Pointer p
                when p.alignment() > 0 ->
                    tagged('^', p.target()).flag(p.readOnly()).number(p.alignment());
                case Type.Pointer p -> tagged('*', p.target()).flag(p.readOnly());
                case Type.Opaque o ->
                    out.number('o').string(o.spelling()).number(o.size()).string(o.struct());
                case Type.Array a -> tagged('[', a.element()).number(a.length());
                case Type.Struct s -> struct(s);
                case Type.Callback c -> {
                    out.number('(').string(c.name());
                    signature(c.signature());
                }
                case Type.Text t -> out.number('t').string(t.spelling());
                case Type.Sequence s ->
                    tagged('q', s.element()).flag(s.writable()).string(s.spelling());
                case Type.Dynamic d -> out.number('d').string(d.spelling());
                case Type.Reference _, Type.Unsupported _ -> throw new IllegalArgumentException(type.spelling());
            }
            written.put(type, written.size());
            return out;
        }

        private Encoder tagged(char tag, Type inner) {
            out.number(tag);
            return type(inner);
        }

        private void struct(Type.Struct struct) {
            out.number('{').number(struct.fields().size());
            for (Type.Field field : struct.fields()) {
                out.string(field.name());
                type(field.type()).number(field.bitOffset()).number(field.bitWidth());
            }
            out.string(struct.name())
                    .string(struct.spelling())
                    .flag(struct.union())
                    .number(struct.size())
                    .number(struct.alignment());
        }
    }

    private static final class Input {
        private final Decoder in;
        private final List<Type> seen = new ArrayList<>();

        Input(Decoder in) {
            this.in = in;
        }

        Api api() throws IOException {
            List<Member> members = new ArrayList<>();
            for (int n = in.count(); n > 0; n--) {
                members.add(member(in.string()));
            }
            List<Type> types = new ArrayList<>();
            for (int n = in.count(); n > 0; n--) {
                types.add(type());
            }
            return new Api(members, types, in.table(), in.strings(), in.flag());
        }

        private Member member(String name) throws IOException {
            return switch (in.count()) {
                case 'f' ->
                    new Member.Function(
                            name, signature(), symbol(), in.string(), in.flag() ? symbol() : null, in.flag());
                case 'v' -> new Member.Variable(name, type(), symbol(), in.flag());
                case 'c' -> new Member.Constant(name, type(), in.string());
                default -> throw new IOException("it has an unknown kind of member");
            };
        }

        private Member.Symbol symbol() {
            return new Member.Symbol(in.string(), in.flag());
        }

        private Signature signature() throws IOException {
            Type result = type();
            List<Signature.Parameter> parameters = new ArrayList<>();
            for (int n = in.count(); n > 0; n--) {
                parameters.add(new Signature.Parameter(in.string(), type()));
            }
            return new Signature(result, parameters, in.flag());
        }

        private Type type() throws IOException {
            int tag = in.count();
            if (tag == '#') {
                return seen.get(in.count());
            }
            Type type = switch (tag) {
                case '0' -> Type.VOID;
                case 'n' -> new Type.Scalar(kind(in.string()), in.number(), in.flag(), in.string());
                case '*' -> new Type.Pointer(type(), in.flag());
                case '^' -> new Type.Pointer(type(), in.flag(), in.number());
                case 'o' -> new Type.Opaque(in.string(), in.number(), in.string());
                case '[' -> new Type.Array(type(), in.number());
                case '{' -> struct();
                case '(' -> new Type.Callback(in.string(), signature());
                case 't' -> new Type.Text(in.string());
                case 'q' -> new Type.Sequence((Type.Scalar) type(), in.flag(), in.string());
                case 'd' -> new Type.Dynamic(in.string());
                default -> throw new IOException("it has an unknown kind of type");
            };
            seen.add(type);
            return type;
        }

        // Enum.valueOf would start reflection during a warm start.
        private static Type.Scalar.Kind kind(String name) throws IOException {
            for (Type.Scalar.Kind kind : Type.Scalar.Kind.values()) {
                if (kind.name().equals(name)) {
                    return kind;
                }
            }
            throw new IOException("it has an unknown kind of number");
        }

        private Type struct() throws IOException {
            List<Type.Field> fields = new ArrayList<>();
            for (int n = in.count(); n > 0; n--) {
                fields.add(new Type.Field(in.string(), type(), in.number(), in.count()));
            }
            return new Type.Struct(in.string(), in.string(), in.flag(), in.number(), in.number(), fields);
        }
    }
}
