package dev.nativeimport.stored;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Contract;
import dev.nativeimport.abi.model.Length;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.ObjectModel;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.files.Decoder;
import dev.nativeimport.startup.StartupTrick;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads an {@link Api} in any {@link ApiFormat}. */
public final class ApiReader {
    private static final Set<Integer> OF_A_PARAMETER =
            Set.of(ApiFormat.NON_NULL, ApiFormat.BOUNDS, ApiFormat.UNREAD_BOUNDS);

    private Decoder in;
    private final boolean hasExtras;
    private final List<Type> seen = new ArrayList<>();

    /** The bytes are whole, and hold something that a later release added. */
    public static final class TooNewException extends IOException {
        private static final long serialVersionUID = 1;

        TooNewException(String unknown) {
            super("it has an unknown " + unknown);
        }
    }

    private ApiReader(Decoder in) {
        this.in = in;
        this.hasExtras = !in.format().equals(ApiFormat.FIRST);
    }

    public static Api read(byte[] bytes) throws IOException {
        return new ApiReader(new Decoder(bytes, ApiFormat.SECOND, ApiFormat.FIRST)).api();
    }

    private Api api() throws IOException {
        List<Member> members = members();
        List<Type> types = types();
        Map<String, String> leftOut = in.table();
        List<String> needs = in.strings();
        boolean prints = in.flag();
        Map<Integer, Decoder> extras =
                extras(Set.of(ApiFormat.TYPED, ApiFormat.NEWCOMERS, ApiFormat.OBJECTS, ApiFormat.RECORDS));
        Api api = new Api(
                members, types, leftOut, needs, prints, Api.Newcomers.NONE, extras.containsKey(ApiFormat.TYPED));
        int numbered = seen.size();
        if (extras.get(ApiFormat.NEWCOMERS) instanceof Decoder newcomers) {
            in = newcomers;
            api = api.plus(members(), types());
        }
        if (extras.get(ApiFormat.OBJECTS) instanceof Decoder objects) {
            in = objects;
            seen.subList(numbered, seen.size()).clear();
            api = api.withObjects(objects());
        }
        if (extras.get(ApiFormat.RECORDS) instanceof Decoder records) {
            in = records;
            seen.subList(numbered, seen.size()).clear();
            ObjectModel model = api.objects();
            api = api.withObjects(new ObjectModel(model.classes(), model.enums(), model.dynamic(), classes()));
        }
        return api;
    }

    private List<NativeClass> classes() throws IOException {
        List<NativeClass> classes = new ArrayList<>();
        for (int n = in.count(); n > 0; n--) {
            classes.add(new NativeClass(
                    in.string(),
                    in.strings(),
                    in.number(),
                    traits(),
                    in.string(),
                    functions(),
                    functions(),
                    functions(),
                    duties()));
        }
        return classes;
    }

    /** Reads the extras that end a class. */
    private Map<NativeClass.Duty, Member.Function> duties() throws IOException {
        Map<NativeClass.Duty, Member.Function> duties = new HashMap<>();
        if (extras(Set.of(ApiFormat.DUTIES)).get(ApiFormat.DUTIES) instanceof Decoder part) {
            Decoder around = in;
            int numbered = seen.size();
            in = part;
            List<String> names = in.strings();
            for (Member.Function function : functions()) {
                duties.put(named(NativeClass.Duty.values(), names.get(duties.size()), "duty of a class"), function);
            }
            seen.subList(numbered, seen.size()).clear();
            in = around;
        }
        return duties;
    }

    private ObjectModel objects() throws IOException {
        boolean dynamic = in.flag();
        List<NativeClass> classes = classes();
        List<ObjectModel.Enumeration> enums = new ArrayList<>();
        for (int n = in.count(); n > 0; n--) {
            enums.add(ended(new ObjectModel.Enumeration(in.string(), number(type(), "kind of enum"), constants())));
        }
        return new ObjectModel(classes, enums, dynamic);
    }

    private Set<NativeClass.Trait> traits() throws IOException {
        Set<NativeClass.Trait> traits = new HashSet<>();
        for (String name : in.strings()) {
            traits.add(named(NativeClass.Trait.values(), name, "trait of a class"));
        }
        return traits;
    }

    private List<Member.Function> functions() throws IOException {
        List<Member.Function> functions = new ArrayList<>();
        for (Member member : members()) {
            if (!(member instanceof Member.Function function)) {
                throw new TooNewException("kind of member of a class");
            }
            functions.add(function);
        }
        return functions;
    }

    private Map<String, Long> constants() {
        Map<String, Long> constants = new LinkedHashMap<>();
        for (int n = in.count(); n > 0; n--) {
            constants.put(in.string(), in.number());
        }
        return constants;
    }

    private List<Member> members() throws IOException {
        List<Member> members = new ArrayList<>();
        for (int n = in.count(); n > 0; n--) {
            members.add(ended(member(in.string())));
        }
        return members;
    }

    private List<Type> types() throws IOException {
        List<Type> types = new ArrayList<>();
        for (int n = in.count(); n > 0; n--) {
            types.add(type());
        }
        return types;
    }

    /** Passes the extras of a record for which none is known. */
    private <T> T ended(T record) throws IOException {
        extras(Set.of());
        return record;
    }

    /** Reads the extras that end a record, and returns the content of those that are {@code known}. */
    private Map<Integer, Decoder> extras(Set<Integer> known) throws IOException {
        int count = hasExtras ? in.count() : 0;
        Map<Integer, Decoder> extras = count == 0 ? Map.of() : new HashMap<>();
        for (; count > 0; count--) {
            int number = in.count();
            Decoder content = in.part();
            if (known.contains(number)) {
                extras.put(number, content);
            } else if (ApiFormat.isRequired(number)) {
                throw new TooNewException("extra, number " + number);
            }
        }
        return extras;
    }

    private Member member(String name) throws IOException {
        return switch (in.count()) {
            case 'f' ->
                new Member.Function(name, signature(), symbol(), in.string(), in.flag() ? symbol() : null, in.flag());
            case 'v' -> new Member.Variable(name, type(), symbol(), in.flag());
            case 'c' -> new Member.Constant(name, type(), in.string());
            default -> throw new TooNewException("kind of member");
        };
    }

    private Member.Symbol symbol() {
        return new Member.Symbol(in.string(), in.flag());
    }

    private Signature signature() throws IOException {
        Type result = type();
        List<Signature.Parameter> parameters = new ArrayList<>();
        for (int n = in.count(); n > 0; n--) {
            parameters.add(new Signature.Parameter(in.string(), type(), contract()));
        }
        return new Signature(result, parameters, in.flag());
    }

    /** Reads the extras that end a parameter. */
    private Contract contract() throws IOException {
        Map<Integer, Decoder> extras = extras(OF_A_PARAMETER);
        if (extras.isEmpty()) {
            return Contract.NONE;
        }
        List<Contract.Bound> bounds = new ArrayList<>();
        if (extras.get(ApiFormat.BOUNDS) instanceof Decoder part) {
            for (int n = part.count(); n > 0; n--) {
                long elementSize = part.number();
                bounds.add(new Contract.Bound(length(part), elementSize));
            }
        }
        return new Contract(
                extras.containsKey(ApiFormat.NON_NULL),
                bounds,
                extras.get(ApiFormat.UNREAD_BOUNDS) instanceof Decoder part ? part.strings() : List.of());
    }

    private static Length length(Decoder part) throws IOException {
        int tag = part.count();
        return switch (tag) {
            case 'n' -> new Length.Fixed(part.number());
            case 'p' -> new Length.Argument(part.count());
            case '+', '*' -> new Length.Pair(length(part), tag == '*', length(part));
            default -> throw new TooNewException("kind of length");
        };
    }

    private Type type() throws IOException {
        int tag = in.count();
        if (tag == ApiFormat.EARLIER_TYPE) {
            return seen.get(in.count());
        }
        Type type = switch (tag) {
            case '0' -> ended(Type.VOID);
            case 'n' ->
                ended(new Type.Scalar(
                        named(Type.Scalar.Kind.values(), in.string(), "kind of number"),
                        in.number(),
                        in.flag(),
                        in.string()));
            case 'x' -> ended(new Type.LongDouble(in.flag(), in.string()));
            case 'r' -> ended(new Type.Raw(in.string(), in.number(), in.string()));
            case '*' -> pointer(type(), in.flag());
            // Format 1's pointer with an alignment.
            case '^' -> ended(new Type.Pointer(type(), in.flag(), in.number()));
            case 'o' -> ended(new Type.Opaque(in.string(), in.number(), in.string()));
            case '[' -> ended(new Type.Array(type(), in.number()));
            case '{' -> ended(struct());
            case '(' -> ended(new Type.Callback(in.string(), signature()));
            case 't' -> ended(new Type.Text(in.string()));
            case 'q' ->
                new Type.Sequence(
                        number(type(), "kind of sequence"),
                        in.flag(),
                        in.string(),
                        extras(Set.of(ApiFormat.NULLABLE)).containsKey(ApiFormat.NULLABLE));
            case 'd' -> ended(new Type.Dynamic(in.string()));
            case 'D' -> ended(dynamic(type()));
            case 'h' ->
                ended(new Type.Handle(
                        in.string(), named(Type.Handle.Passing.values(), in.string(), "way to pass an object")));
            case 'e' -> ended(enumerated(type()));
            case 'C' ->
                ended(new Type.Composite(
                        in.string(), named(Type.Composite.Shape.values(), in.string(), "shape of value"), types()));
            default -> throw new TooNewException("kind of type");
        };
        seen.add(type);
        return type;
    }

    private static Type.Scalar number(Type type, String what) throws IOException {
        if (type instanceof Type.Scalar number) {
            return number;
        }
        throw new TooNewException(what);
    }

    private Type pointer(Type target, boolean readOnly) throws IOException {
        Decoder alignment = extras(Set.of(ApiFormat.ALIGNMENT)).get(ApiFormat.ALIGNMENT);
        return new Type.Pointer(target, readOnly, alignment == null ? 0 : alignment.number());
    }

    @StartupTrick("Enum.valueOf would start reflection")
    private static <E extends Enum<E>> E named(E[] all, String name, String what) throws IOException {
        for (E each : all) {
            if (each.name().equals(name)) {
                return each;
            }
        }
        throw new TooNewException(what);
    }

    private Type dynamic(Type shown) throws IOException {
        return new Type.Dynamic(in.string(), named(Type.Dynamic.Form.values(), in.string(), "form of value"), shown);
    }

    private Type enumerated(Type number) throws IOException {
        return new Type.Enumerated(in.string(), number(number, "kind of enum"));
    }

    private Type struct() throws IOException {
        List<Type.Field> fields = new ArrayList<>();
        for (int n = in.count(); n > 0; n--) {
            fields.add(ended(new Type.Field(in.string(), type(), in.number(), in.count())));
        }
        return new Type.Struct(in.string(), in.string(), in.flag(), in.number(), in.number(), fields);
    }
}
