package dev.nativeimport.debuginfo;

import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.objectfile.FormatException;
import dev.nativeimport.objectfile.ObjectFile;
import dev.nativeimport.objectfile.Symbol;
import dev.nativeimport.targets.BitFields;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A built library. Any method may throw {@link FormatException}, and none throws anything else on damaged input. */
public final class Library {
    private final ObjectFile container;
    private final BitFields bitFields;
    private final List<ObjectFile> described;
    private final Predicate<String> wantedUnit;
    private boolean quadruple;
    private Set<String> forNewcomers = Set.of();
    private @Nullable Dwarf dwarf;
    private @Nullable List<Unit> units;
    private @Nullable Index index;
    private @Nullable Types types;
    private @Nullable CppView cpp;
    private @Nullable Bodies bodies;
    private @Nullable List<Symbol> allSymbols;
    private @Nullable Map<Long, List<Symbol>> byAddress;

    /**
     * What the source says of a symbol. The type of a function is a {@link Type.Callback}.
     *
     * @param scope the namespace or class, as {@code a::b::}; or empty
     * @param unit the file that was compiled
     * @param file the file that declares it
     */
    public record Declaration(
            String name,
            String scope,
            boolean inClass,
            Type type,
            boolean readOnly,
            boolean inC,
            String unit,
            String file) {}

    /** A type under its tag, or else under a typedef. */
    public record NamedType(String name, boolean tag, Type type) {}

    /** {@code described} are the units that have its debug info, if it has none itself. */
    Library(ObjectFile container, List<ObjectFile> described, Predicate<String> wantedUnit, BitFields bitFields) {
        this.wantedUnit = wantedUnit;
        this.container = container;
        this.described = described;
        this.bitFields = bitFields;
    }

    public Library(byte[] bytes) {
        this(ObjectFile.of(bytes), List.of(), _ -> true, BitFields.NONE);
    }

    /** Reads a library that has no bit-fields, or whose signatures are not for calling. */
    public static Library read(Path file) throws IOException {
        return read(file, List.of(), _ -> true, BitFields.NONE);
    }

    /** {@code objects} are the compiled units that it was linked from. Only units whose names are wanted declare anything. */
    public static Library read(Path file, List<Path> objects, Predicate<String> wantedUnit, BitFields bitFields)
            throws IOException {
        ObjectFile container = ObjectFile.read(file);
        List<ObjectFile> described = new ArrayList<>();
        for (Path object : container.leavesDebugInfoInUnits() ? objects : List.<Path>of()) {
            described.add(ObjectFile.read(object));
        }
        return new Library(container, described, wantedUnit, bitFields);
    }

    /**
     * Says, before any type is read, that a flag has made {@code long double} IEEE's 128 bits. Debug info does not show
     * it.
     */
    public void assumeQuadruple() {
        quadruple = true;
    }

    /**
     * Names, before any type is read, the glue that is there for newcomers. A typedef or an enum that is described for that
     * glue's sake alone must not change what other types are called.
     */
    public void setAside(Set<String> glue) {
        forNewcomers = glue;
    }

    /** Returns the container, for its symbols and the libraries that it needs. */
    public ObjectFile file() {
        return container;
    }

    public boolean hasDebugInfo() {
        return !units().isEmpty();
    }

    /** Returns the symbols that the library gives to others or takes from them, by name. */
    public List<Symbol> dynamicSymbols() {
        return container.dynamicSymbols().stream()
                .sorted(Comparator.comparing(Symbol::name))
                .toList();
    }

    /** Returns every symbol, static ones too. */
    public List<Symbol> symbols() {
        if (allSymbols == null) {
            allSymbols = container.symbols();
        }
        return allSymbols;
    }

    /** Returns what a symbol holds, or null if that is only known once the library is loaded. */
    public byte @Nullable [] content(Symbol symbol) {
        return content(symbol, symbol.size());
    }

    /** Like the other {@code content}, for the first bytes alone: a sanitizer adds its own to a symbol. */
    public byte @Nullable [] content(Symbol symbol, long size) {
        return container.content(symbol.address(), size);
    }

    /** Returns the other symbols of its kind that have a symbol's address. */
    public List<Symbol> othersAt(Symbol symbol) {
        return symbolsAt(symbol.address()).stream()
                .filter(other -> other.kind() == symbol.kind() && !other.name().equals(symbol.name()))
                .toList();
    }

    /** Returns whether a function's machine code provably has no loop, call, indirect jump or system call. */
    public boolean isBrief(Symbol function) {
        boolean readable = function.kind() == Symbol.Kind.FUNCTION
                && function.size() <= X86.LONGEST
                && container.target().arch().equals("x86_64");
        byte[] code = readable ? content(function) : null;
        return code != null && X86.alwaysReturns(code);
    }

    private Dwarf dwarf() {
        if (dwarf == null) {
            dwarf = new Dwarf(container, 0);
        }
        return dwarf;
    }

    private List<Unit> units() {
        if (units == null) {
            List<Unit> all = new ArrayList<>(dwarf().units.values());
            for (int i = 0; i < described.size(); i++) {
                all.addAll(new Dwarf(described.get(i), i + 1).units.values());
            }
            all.removeIf(unit -> !wantedUnit.test(unit.name()));
            units = all;
        }
        return units;
    }

    private Index index() {
        if (index == null) {
            index = new Index(units(), Dependents.of(units(), forNewcomers));
        }
        return index;
    }

    private Types types() {
        if (types == null) {
            types = new Types(
                    index(),
                    container.target(),
                    bitFields,
                    !quadruple && container.target().arch().equals("x86_64"));
        }
        return types;
    }

    public CppView cpp() {
        if (cpp == null) {
            cpp = new CppView(index(), new CppTypes(index(), types(), container.target()), this::definition);
        }
        return cpp;
    }

    private List<Symbol> symbolsAt(long address) {
        if (byAddress == null) {
            byAddress = symbols().stream().collect(Collectors.groupingBy(Symbol::address));
        }
        List<Symbol> found = byAddress.getOrDefault(address, List.of());
        container.budget().spend(found.size());
        return found;
    }

    /** Goes by name alone. Compilers and linkers give equal code one address, whatever its types. */
    private @Nullable Die definition(Symbol symbol) {
        String name = symbol.name();
        Die die = index().definitions.get(name.indexOf('.') > 0 ? name.substring(0, name.indexOf('.')) : name);
        return die != null && (die.tag == Dw.TAG_SUBPROGRAM) == symbol.isCode() ? die : null;
    }

    /** Returns the declaration of a symbol that is not static, or null. It has a type only if its scope is wanted. */
    public @Nullable Declaration declaration(Symbol symbol, Predicate<String> wantedScope) {
        Die die = definition(symbol);
        if (die == null || !(die.isExternal() || die.unit.isRust())) {
            return null;
        }
        Index.Scope scope = index().scope(die);
        Type type = !wantedScope.test(scope.prefix()) || scope.inClass() ? Type.VOID : agreedType(symbol, die);
        Unit unit = die.chain().getLast().unit;
        return new Declaration(
                die.name(),
                scope.prefix(),
                scope.inClass(),
                type,
                Types.isReadOnly(die.type()),
                unit.isC(),
                unit.name(),
                die.file());
    }

    /** Debug info does not tell which of several definitions the linker took, so they must all have one shape. */
    private Type agreedType(Symbol symbol, Die die) {
        Type type = typeOf(die);
        for (Die rival : index().rivals.getOrDefault(symbol.name(), List.of())) {
            if (!shape(typeOf(rival)).equals(shape(type))) {
                return new Type.Unsupported("?", "several files define it, with different types");
            }
        }
        return type;
    }

    private Type typeOf(Die definition) {
        return definition.tag == Dw.TAG_SUBPROGRAM
                ? new Type.Callback("", types().signature(definition))
                : types().of(definition.type(), definition.name() + "_type");
    }

    private static List<?> shape(Type type) {
        return switch (type) {
            case Type.Callback function ->
                function.signature().types().stream().map(Library::shape).toList();
            case Type.Scalar scalar -> List.of(scalar.bits());
            case Type.Struct struct -> List.of(struct.name());
            default -> List.of(type.getClass(), type.size());
        };
    }

    /** Returns the whole type that a pointer variable points to. {@code hint} names a struct that has no name. */
    public Type pointeeOf(Symbol pointer, String hint) {
        Die variable = definition(pointer);
        Die type = variable == null ? null : Types.bare(variable.type()).die();
        return type == null ? Type.VOID : types().of(type.type(), hint);
    }

    /** Returns the type with a qualified name, a tag or else a typedef, or null if the debug info lacks it. */
    public @Nullable Type typeNamed(String name, boolean tag) {
        Die die = index().named(name, tag);
        return die == null ? null : types().of(die);
    }

    /** Returns the struct that a pointer leads to, or null. */
    public @Nullable Type resolve(Type.Opaque pointee) {
        return types().structs().resolve(pointee);
    }

    /**
     * Returns the enum constants that are declared in wanted files and scopes: those that were set aside, or the
     * others.
     */
    public List<Member.Constant> enumerators(
            Predicate<String> wantedFile, Predicate<String> wantedScope, boolean setAside) {
        return index().enumerations.stream()
                .filter(die -> index().isSetAside(die) == setAside)
                .filter(die -> wantedScope.test(index().scope(die).prefix()) && wantedFile.test(die.file()))
                .flatMap(die -> types().enumerators(die).stream())
                .toList();
    }

    /** Returns the typedefs of functions and function pointers that are declared in wanted files. */
    public List<Type> functionTypedefs(Predicate<String> wantedFile) {
        return index().typedefs.stream()
                .filter(die -> !index().isSetAside(die) && Types.namesFunction(die) && wantedFile.test(die.file()))
                .map(types()::of)
                .toList();
    }

    /**
     * Returns the structs, unions and function pointers that are declared outside functions and classes, and are
     * wanted.
     */
    public List<NamedType> namedTypes(Predicate<String> wantedFile, BiPredicate<String, String> wantedScopeAndName) {
        return Stream.concat(index().aggregates.stream(), index().typedefs.stream())
                .filter(die -> die.number(Dw.AT_DECL_LINE, 0) > 0
                        && (Types.namesFunction(die)
                                || (Types.bare(die).die() instanceof Die type && type.isAggregate()))
                        && (wantedScopeAndName.test(index().scope(die).prefix(), die.name())
                                || wantedFile.test(die.file())))
                .map(die -> new NamedType(die.name(), die.isAggregate(), types().of(die, die.name())))
                .toList();
    }

    /** Returns where the function that starts at an address is defined. */
    public Place functionAt(long address) {
        Symbol symbol = symbolsAt(address).stream()
                .filter(Symbol::isCode)
                .min(Comparator.comparing(each -> definition(each) == null))
                .orElse(null);
        if (symbol == null) {
            return new Place("0x" + Long.toHexString(address), "", 0);
        }
        Die die = definition(symbol);
        // Static functions of several files may have one name.
        if (die != null && !die.isExternal() && dwarf().units.size() > 1 && lineAt(address) instanceof Place line) {
            String name = die.name();
            die = index().functions.stream()
                    .filter(other -> other.name().equals(name) && other.file().equals(line.file()))
                    .findFirst()
                    .orElse(die);
        }
        return die == null
                ? new Place(symbol.name(), "", 0)
                : new Place(index().qualifiedName(die), die.file(), line(die));
    }

    private static int line(Die die) {
        return (int) die.with(Dw.AT_DECL_LINE).number(Dw.AT_DECL_LINE, 0);
    }

    /** Returns the line and the function that an instruction came from, and then each call through which it was inlined. */
    public List<Place> placesOf(long address) {
        bodies = bodies == null ? new Bodies(dwarf()) : bodies;
        for (Unit unit : dwarf().units.values()) {
            Place line = unit.root().has(Dw.AT_STMT_LIST) ? unit.lines().find(address) : null;
            if (line == null) {
                continue;
            }
            List<Place> places = new ArrayList<>();
            for (Die function : bodies.at(unit, address)) {
                places.add(new Place(index().qualifiedName(function), line.file(), line.line()));
                line = new Place("", unit.lines().file(function.number(Dw.AT_CALL_FILE, 0)), (int)
                        function.number(Dw.AT_CALL_LINE, 0));
            }
            return places.isEmpty() ? List.of(new Place(around(address).function(), line.file(), line.line())) : places;
        }
        Place function = around(address);
        return function.function().isEmpty() ? List.of() : List.of(function);
    }

    /** Goes by symbols, for assembly, and for a function that the compiler made a copy of an equal one. */
    private Place around(long address) {
        return symbols().stream()
                .filter(each -> each.isCode() && each.address() <= address && address < each.address() + each.size())
                .findFirst()
                .map(symbol -> functionAt(symbol.address()))
                .orElse(new Place("", "", 0));
    }

    /** Returns whether there is an instruction at an address that divides whole numbers, and traps for 0. */
    public boolean dividesAt(long address) {
        byte[] code = container.target().arch().equals("x86_64") ? container.content(address, 4) : null;
        return code != null && X86.divides(code);
    }

    private @Nullable Place lineAt(long address) {
        for (Unit unit : dwarf().units.values()) {
            Place place = unit.root().has(Dw.AT_STMT_LIST) ? unit.lines().find(address) : null;
            if (place != null) {
                return place;
            }
        }
        return null;
    }
}
