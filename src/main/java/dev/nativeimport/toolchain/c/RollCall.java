package dev.nativeimport.toolchain.c;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Obstacles;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.debuginfo.CppType;
import dev.nativeimport.toolchain.Surface;
import dev.nativeimport.toolchain.cpp.ClassSearch;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Gives a reason for each public name that is neither bound nor left out yet, so that nothing vanishes. */
final class RollCall {
    private static final String UNUSED = "no bound function or global uses it";

    private static final String ONLY_DECLARED =
            "it is only declared; include the header that defines it, if there is one";
    private static final String NUMBER = "an enum crosses as a number, and has no Java type of its own";
    private static final String ANOTHER_NAME = "it is another name for a type that has no Java class of its own";

    private final Reading reading;
    private final Map<String, String> leftOut;
    private final Set<String> members = new HashSet<>();
    private final Set<String> constants = new HashSet<>();
    private final Set<String> looseMembers = new HashSet<>();
    private final Map<String, Type.Struct> structs = new HashMap<>();
    private final Map<String, String> handles = new HashMap<>();
    private final Set<String> callbacks = new HashSet<>();
    private final Set<String> pointees = new HashSet<>();
    private final Set<Type> visited = Collections.newSetFromMap(new IdentityHashMap<>());

    private final Map<String, String> unseenClasses;

    private RollCall(Reading reading, Map<String, String> unseenClasses) {
        this.unseenClasses = unseenClasses;
        this.reading = reading;
        this.leftOut = new TreeMap<>(reading.api().leftOut());
        for (Member member : reading.api().members()) {
            members.add(member.name());
            if (member instanceof Member.Constant) {
                constants.add(member.name());
            }
            looseMembers.add(Api.loose(member.name()));
            member.types().forEach(this::visit);
        }
        // One that gave way to another member is listed with its type before it.
        leftOut.keySet().stream()
                .filter(key -> key.startsWith("enum "))
                .forEach(key -> constants.add(key.substring(key.lastIndexOf(' ') + 1)));
        reading.api().types().stream().filter(Type.Struct.class::isInstance).forEach(this::visit);
        for (Type type : reading.api().onlyNewcomers().types()) {
            if (type instanceof Type.Opaque handle) {
                handles.put(handle.spelling(), handle.struct());
            }
            visit(type);
        }
    }

    static Api complete(Reading reading, OwnTexts texts, Exports exports) {
        RollCall call = new RollCall(reading, texts.unseenClasses);
        texts.mentions.forEach(mention -> call.account(mention, exports.names(mention.name())));
        return reading.api().withLeftOut(call.leftOut);
    }

    private void visit(Type type) {
        switch (visited.add(type) ? type : Type.VOID) {
            case Type.Struct struct -> {
                structs.putIfAbsent(struct.spelling(), struct);
                struct.fields().forEach(field -> visit(field.type()));
            }
            case Type.Callback callback -> {
                callbacks.add(callback.name());
                callback.signature().types().forEach(this::visit);
            }
            case Type.Pointer pointer -> visit(pointer.target());
            case Type.Array array -> visit(array.element());
            case Type.Opaque opaque -> pointees.add(opaque.spelling());
            default -> {}
        }
    }

    private void account(Mention mention, boolean exported) {
        String name = mention.name();
        // A native method finds a member by the loose form of its name, unless that very name is left out.
        boolean hides = looseMembers.contains(Api.loose(name)) && !(exported && mention.kind() == Mention.Kind.MACRO);
        String key = mention.isTag() || hides ? mention.kind().word() + " " + name : name;
        if (!leftOut.containsKey(key) && reason(mention) instanceof String reason) {
            leftOut.put(key, reason);
        }
    }

    /** Returns why a name is not bound, or null if it is. */
    private @Nullable String reason(Mention mention) {
        String name = mention.name();
        int scope = name.lastIndexOf("::");
        if (reading.ofClasses().contains(name) && (scope > 0 || mention.kind() != Mention.Kind.FUNCTION)) {
            return null;
        }
        boolean ownerIsBound = scope > 0
                && reading.ofClasses().contains(name.substring(0, scope))
                && !reading.api().leftOut().containsKey(name.substring(0, scope));
        if (ownerIsBound && mention.reason().equals(Census.IN_A_CLASS) && !structs.containsKey(name)) {
            return switch (mention.kind()) {
                case TYPEDEF -> callbacks.contains(name.substring(scope + 2)) ? null : ANOTHER_NAME;
                case ENUM -> NUMBER;
                case STRUCT, UNION, CLASS -> ONLY_DECLARED;
                default ->
                    name.matches(".*::operator\\W.*")
                            ? "it is an operator that Java has no method for"
                            : "the compiler does not describe it, as happens with what is overloaded and auto, or thread-local";
            };
        }
        if (mention.isTag() || mention.kind() == Mention.Kind.TYPEDEF) {
            if (mention.reason().isEmpty()) {
                return typeReason(mention);
            }
            // A type that is nested in a struct is bound with what uses it.
            boolean nested = scope > 0 && (structs.containsKey(name) || callbacks.contains(name.substring(scope + 2)));
            return nested ? null : mention.reason();
        }
        boolean bound = switch (mention.kind()) {
            case MEMBER -> scope > 0 && structs.containsKey(name.substring(0, scope));
            case CONSTANT -> isBoundConstant(name);
            default -> members.contains(name) || reading.judged().contains(name);
        };
        if (name.startsWith(Surface.OURS) && !bound) {
            return "names that begin with " + Surface.OURS + " are reserved";
        }
        return bound ? null : mention.reason();
    }

    /** A constant of an {@code enum class} has that enum's name before its own. */
    private boolean isBoundConstant(String qualified) {
        List<String> parts = List.of(qualified.split("::", -1));
        return constants.contains(parts.getLast())
                || constants.contains(String.join("_", parts.subList(Math.max(0, parts.size() - 2), parts.size())));
    }

    private @Nullable String typeReason(Mention mention) {
        String simple = mention.name().substring(mention.name().lastIndexOf(':') + 1);
        Type type = !mention.isTag() && reading.typedefs().get(mention.name()) instanceof Type asked
                ? asked
                : reading.library().typeNamed(mention.name(), mention.isTag());
        if (mention.kind() == Mention.Kind.ENUM) {
            return NUMBER;
        }
        if (mention.isTag() && !(type instanceof Type.Struct)) {
            if (unseenClasses.get(mention.name()) instanceof String reason) {
                return reason;
            } else if (ClassSearch.isForDetails(mention.name())) {
                return "its namespace is by custom for details; list the class itself under export";
            } else if (type != null
                    && type.spelling().equals(mention.name())
                    && reading.library().cpp().named(mention.name()) instanceof CppType named
                    && reading.library().cpp().describe(named) == null) {
                return ONLY_DECLARED;
            }
        }
        if (type == null) {
            return "no code uses it, so the compiler does not describe it";
        }
        String bound = type instanceof Type.Struct && structs.get(type.spelling()) instanceof Type.Struct struct
                ? struct.name()
                : handles.get(type.spelling());
        if (bound != null) {
            return bound.equals(simple) ? null : "it is bound under the name " + bound;
        }
        Type within = type instanceof Type.Pointer pointer ? pointer.target() : Type.Array.innermost(type);
        String target = structs.get(within.spelling()) instanceof Type.Struct struct
                ? struct.name()
                : handles.get(within.spelling());
        if (target != null && reading.api().typed()) {
            return "it is another name for " + type.spelling() + "; use " + target + ".Ptr";
        }
        if (type instanceof Type.Callback && callbacks.contains(simple)) {
            return null;
        }
        String obstacle = type instanceof Type.Struct struct ? Obstacles.ofLayout(struct) : Obstacles.of(type);
        if (pointees.contains(type.spelling()) && !(type instanceof Type.Scalar || type instanceof Type.Pointer)) {
            return "only pointers to it cross, as MemorySegment" + (obstacle == null ? "" : ": " + obstacle);
        }
        return obstacle != null
                ? obstacle
                : switch (type) {
                    case Type.Struct _ -> UNUSED;
                    case Type.Callback _ -> "no bound function or global is declared with this name";
                    default -> ANOTHER_NAME;
                };
    }
}
