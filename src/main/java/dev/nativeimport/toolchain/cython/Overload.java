package dev.nativeimport.toolchain.cython;

import dev.nativeimport.abi.model.Lowering;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.abi.model.Type.Handle.Passing;
import dev.nativeimport.toolchain.Surface;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One way to use a function or an attribute, with one number of arguments. It has a shim of its own.
 *
 * @param owner the name of its class, or nothing
 * @param extra whether it takes segments or further arguments, beside another overload that does not
 * @param typed whether its result has the typed spelling
 */
record Overload(
        String owner,
        Role role,
        String name,
        String symbol,
        Type result,
        List<Argument> arguments,
        boolean extra,
        boolean typed) {
    enum Role {
        /** A function of a kind that release 0.1.0 bound. */
        FUNCTION,
        /** Any other function. */
        ADDED,
        /** Reads a variable of the module or of a class. */
        GET,
        SET,
        NEW,
        STATIC,
        METHOD,
        /** A method with no parameters, which its decorator may have made a property. */
        DECORATED,
        /** Reads an attribute of an object. */
        READ,
        WRITE,
        /** Gives an object as one of its bases. */
        VIEW;

        boolean hasReceiver() {
            return compareTo(METHOD) >= 0;
        }
    }

    /** {@code enumerated} is the type with a Java enum in place of a number, where there is one. */
    record Argument(boolean keyword, boolean optional, Type type, Type enumerated, Codes.Wish wish, String name) {
        static Argument of(String description, Codes codes) {
            String[] words = description.split(" ", 4);
            return new Argument(
                    words[0].equals("keyword"),
                    words[1].equals("optional"),
                    codes.parameter(words[2]),
                    codes.enumerated(words[2]),
                    codes.wish(words[2]),
                    words[3]);
        }

        static Argument further(Type type, String name) {
            return new Argument(false, false, type, type, Codes.Wish.NONE, name);
        }

        Argument asSegment() {
            Type segment =
                    new Type.Dynamic(type.spelling(), Type.Dynamic.Form.BUFFER, new Type.Pointer(Type.VOID, false));
            return type instanceof Type.Sequence ? new Argument(keyword, optional, segment, segment, wish, name) : this;
        }
    }

    /**
     * The driver gives a routine as its owner, role, name, docstring and result; then {@code *} for {@code *args},
     * {@code **} for {@code **kwargs} or {@code ***} for both; and then a description of each argument.
     */
    static List<Overload> all(Translation translation, Codes usual) {
        List<Overload> calls = new ArrayList<>();
        for (List<String> fields : translation.all("routine")) {
            String owner = fields.getFirst();
            Codes codes = new Codes(usual.widths(), usual.enums(), usual.typed() || !owner.isEmpty());
            Role role = Role.valueOf(fields.get(1).toUpperCase(Locale.ROOT));
            Type result = switch (role) {
                case NEW -> new Type.Handle(owner, Passing.MOVED);
                case VIEW -> new Type.Handle(Codes.className(fields.get(4)), Passing.BORROWED);
                default -> codes.result(fields.get(4));
            };
            List<Argument> all = fields.stream()
                    .skip(6)
                    .map(text -> Argument.of(text, codes))
                    .toList();
            boolean released = role == Role.FUNCTION && !codes.typed();
            List<List<Argument>> usualLists = lists(all, fields.get(5), released);
            List<List<Argument>> withRest = new ArrayList<>(usualLists);
            if (!fields.get(5).isEmpty()) {
                withRest.add(withRest(all, fields.get(5)));
            }
            Stream.concat(
                            withRest.stream(),
                            withRest.stream()
                                    .filter(list -> released || needsAnArray(list))
                                    .map(list -> list.stream()
                                            .map(Argument::asSegment)
                                            .toList()))
                    .distinct()
                    .forEach(list -> calls.add(new Overload(
                            owner,
                            role,
                            fields.get(2),
                            Surface.OURS + "shim_" + calls.size(),
                            result,
                            list,
                            !usualLists.contains(list),
                            codes.typed())));
        }
        return calls;
    }

    /** Beside {@code *args}, an argument that follows the positional ones is one of those, except in release 0.1.0. */
    private static List<List<Argument>> lists(List<Argument> declared, String stars, boolean released) {
        List<Argument> all = released ? declared : byPosition(declared, stars);
        List<List<Argument>> lists = new ArrayList<>();
        for (int count = all.size(); count >= 0 && (count == all.size() || all.get(count).optional); count--) {
            lists.add(all.subList(0, count));
        }
        return lists;
    }

    /** If every view may be null, such a call could also mean an overload for segments that has the same name. */
    private static boolean needsAnArray(List<Argument> list) {
        return list.stream().anyMatch(argument -> argument.type instanceof Type.Sequence view && !view.nullable());
    }

    private static List<Argument> byPosition(List<Argument> all, String stars) {
        return stars.length() % 2 == 0
                ? all
                : all.stream().filter(argument -> !argument.keyword).toList();
    }

    /** It takes at least one more, so that a call with none has one meaning. */
    private static List<Argument> withRest(List<Argument> all, String stars) {
        return Stream.concat(
                        byPosition(all, stars).stream(),
                        Stream.of(Argument.further(Codes.OBJECT, "next"), Argument.further(Codes.REST, "more")))
                .toList();
    }

    /** Returns its name among all of the module. */
    String fullName() {
        return owner + (owner.isEmpty() || name.isEmpty() ? "" : ".") + name;
    }

    Member.Function member() {
        return member(Argument::type);
    }

    /** Returns the same with Java enums in place of numbers. It may be no other. */
    Member.Function withEnums() {
        return member(Argument::enumerated);
    }

    private Member.Function member(Function<Argument, Type> type) {
        List<Signature.Parameter> parameters = new ArrayList<>();
        if (role.hasReceiver()) {
            parameters.add(new Signature.Parameter("self", new Type.Handle(owner, Passing.LENT)));
        }
        arguments.forEach(argument -> parameters.add(new Signature.Parameter(argument.name, type.apply(argument))));
        return Lowering.shim(name, symbol, result, parameters);
    }
}
