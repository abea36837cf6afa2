package dev.nativeimport.stored;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Contract;
import dev.nativeimport.abi.model.Length;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.ObjectModel;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.files.Encoder;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes an {@link Api} in the oldest {@link ApiFormat} that can hold it. */
public final class ApiWriter {
    private final String format;
    private Encoder out;
    private final IdentityHashMap<Type, Integer> written = new IdentityHashMap<>();

    private boolean needsExtras;

    private ApiWriter(String format) {
        this.format = format;
        this.out = new Encoder(format);
    }

    public static byte[] write(Api api) {
        ApiWriter first = new ApiWriter(ApiFormat.FIRST);
        byte[] bytes = first.api(api);
        return first.needsExtras ? new ApiWriter(ApiFormat.SECOND).api(api) : bytes;
    }

    private byte[] api(Api api) {
        membersAndTypes(api.withoutNewcomers());
        out.table(api.leftOut()).strings(api.needs()).flag(api.prints());
        Map<Integer, byte[]> extras = new TreeMap<>();
        if (api.typed()) {
            extras.put(ApiFormat.TYPED, new byte[0]);
        }
        if (!api.newcomers().equals(Api.Newcomers.NONE)) {
            extras.put(ApiFormat.NEWCOMERS, extra(() -> membersAndTypes(api.onlyNewcomers())));
        }
        if (!api.objects().isEmpty()) {
            extras.put(ApiFormat.OBJECTS, extra(() -> objects(api.objects())));
        }
        if (!api.objects().records().isEmpty()) {
            extras.put(ApiFormat.RECORDS, extra(() -> classes(api.objects().records())));
        }
        extras(extras);
        return out.finish();
    }

    /** Returns the bytes of an extra, whose types lose their numbers at its end. */
    private byte[] extra(Runnable content) {
        Encoder around = out;
        int numbered = written.size();
        out = new Encoder();
        content.run();
        byte[] bytes = out.bytes();
        out = around;
        written.values().removeIf(number -> number >= numbered);
        return bytes;
    }

    private void classes(List<NativeClass> classes) {
        out.number(classes.size());
        for (NativeClass each : classes) {
            out.string(each.name())
                    .strings(each.bases())
                    .number(each.size())
                    .strings(each.traits().stream().sorted().map(Enum::name).toList())
                    .string(each.destructor());
            List.of(each.constructors(), each.methods(), each.statics()).forEach(this::members);
            extras(each.duties().isEmpty() ? Map.of() : Map.of(ApiFormat.DUTIES, extra(() -> duties(each))));
        }
    }

    private void duties(NativeClass owner) {
        Map<NativeClass.Duty, Member.Function> duties = new TreeMap<>(owner.duties());
        out.strings(duties.keySet().stream().map(Enum::name).toList());
        members(List.copyOf(duties.values()));
    }

    private void objects(ObjectModel model) {
        out.flag(model.dynamic());
        classes(model.classes());
        out.number(model.enums().size());
        for (ObjectModel.Enumeration each : model.enums()) {
            out.string(each.name());
            type(each.number()).number(each.constants().size());
            each.constants().forEach((name, value) -> out.string(name).number(value));
            extras(Map.of());
        }
    }

    private void members(List<? extends Member> members) {
        out.number(members.size());
        members.forEach(this::member);
    }

    private void membersAndTypes(Api api) {
        members(api.members());
        out.number(api.types().size());
        api.types().forEach(this::type);
    }

    /** Ends a record. */
    private void extras(Map<Integer, byte[]> extras) {
        needsExtras |= !extras.isEmpty();
        if (!format.equals(ApiFormat.FIRST)) {
            out.number(extras.size());
            new TreeMap<>(extras)
                    .forEach((number, content) -> out.number(number).bytes(content));
        }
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
                tagged('v', variable.type());
                symbol(variable.symbol()).flag(variable.readOnly());
            }
            case Member.Constant constant -> tagged('c', constant.type()).string(constant.bytes());
        }
        extras(Map.of());
    }

    private Encoder symbol(Member.Symbol symbol) {
        return out.string(symbol.name()).flag(symbol.indirect());
    }

    private void signature(Signature signature) {
        type(signature.result()).number(signature.parameters().size());
        for (Signature.Parameter parameter : signature.parameters()) {
            out.string(parameter.name());
            type(parameter.type());
            extras(extrasOf(parameter.contract()));
        }
        out.flag(signature.variadic());
    }

    private static Map<Integer, byte[]> extrasOf(Contract contract) {
        Map<Integer, byte[]> extras = new TreeMap<>();
        if (contract.nonNull()) {
            extras.put(ApiFormat.NON_NULL, new byte[0]);
        }
        if (!contract.bounds().isEmpty()) {
            Encoder bounds = new Encoder().number(contract.bounds().size());
            contract.bounds().forEach(bound -> length(bound.length(), bounds.number(bound.elementSize())));
            extras.put(ApiFormat.BOUNDS, bounds.bytes());
        }
        if (!contract.unread().isEmpty()) {
            extras.put(
                    ApiFormat.UNREAD_BOUNDS,
                    new Encoder().strings(contract.unread()).bytes());
        }
        return extras;
    }

    private static void length(Length length, Encoder part) {
        switch (length) {
            case Length.Fixed fixed -> part.number('n').number(fixed.value());
            case Length.Argument argument -> part.number('p').number(argument.index());
            case Length.Pair pair -> {
                length(pair.left(), part.number(pair.multiplies() ? '*' : '+'));
                length(pair.right(), part);
            }
        }
    }

    private Encoder type(Type type) {
        Integer number = written.get(type);
        if (number != null) {
            return out.number(ApiFormat.EARLIER_TYPE).number(number);
        }
        switch (type) {
            case Type.None _ -> out.number('0');
            case Type.Scalar s ->
                out.number('n')
                        .string(s.kind().name())
                        .number(s.size())
                        .flag(s.signed())
                        .string(s.spelling());
            case Type.LongDouble l -> out.number('x').flag(l.x87()).string(l.spelling());
            case Type.Raw r ->
                out.number('r').string(r.spelling()).number(r.size()).string(r.reason());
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
            case Type.Sequence s -> tagged('q', s.element()).flag(s.writable()).string(s.spelling());
            case Type.Dynamic d
            when d.equals(new Type.Dynamic(d.spelling())) -> out.number('d').string(d.spelling());
            case Type.Dynamic d ->
                tagged('D', d.shown()).string(d.spelling()).string(d.form().name());
            case Type.Handle h ->
                out.number('h').string(h.spelling()).string(h.passing().name());
            case Type.Enumerated e -> tagged('e', e.number()).string(e.spelling());
            case Type.Composite c -> {
                out.number('C').string(c.spelling()).string(c.shape().name());
                out.number(c.parts().size());
                c.parts().forEach(this::type);
            }
            case Type.Reference _, Type.Unsupported _ -> throw new IllegalArgumentException(type.spelling());
        }
        extras(
                type instanceof Type.Pointer pointer && pointer.alignment() > 0
                        ? Map.of(
                                ApiFormat.ALIGNMENT,
                                new Encoder().number(pointer.alignment()).bytes())
                        : type instanceof Type.Sequence sequence && sequence.nullable()
                                ? Map.of(ApiFormat.NULLABLE, new byte[0])
                                : Map.of());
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
            extras(Map.of());
        }
        out.string(struct.name())
                .string(struct.spelling())
                .flag(struct.union())
                .number(struct.size())
                .number(struct.alignment());
    }
}
