package dev.nativeimport.binding;

import static java.lang.invoke.MethodHandles.exactInvoker;
import static java.lang.invoke.MethodHandles.foldArguments;
import static java.lang.invoke.MethodHandles.guardWithTest;
import static java.lang.invoke.MethodHandles.insertArguments;
import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.abi.Instance;
import dev.nativeimport.abi.model.Lowering;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.error.BindingException;
import dev.nativeimport.marshal.Bounds;
import dev.nativeimport.marshal.Enums;
import dev.nativeimport.marshal.Handles;
import dev.nativeimport.marshal.Home;
import dev.nativeimport.marshal.Mirror;
import dev.nativeimport.marshal.Mismatch;
import dev.nativeimport.marshal.ObjectCall;
import dev.nativeimport.marshal.Operations;
import dev.nativeimport.stored.SiteName;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds one site of a generated class's objects or enums. A method goes to the version that made its object. */
@SuppressWarnings("UnusedMethod") // The private static methods are found by name.
record ClassMembers(String module, SiteName site, MethodType type, MethodHandles.@Nullable Lookup caller) {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    /** {@code backend} is null if the current version has no objects. Those of earlier ones may still be in use. */
    MethodHandle bind(@Nullable ObjectBackend backend) {
        if (site.kind() == SiteName.Kind.ITERATE) {
            return Handles.find(LOOKUP, "iterator", Iterator.class, Instance.class)
                    .asType(type);
        }
        if (isOfObject()) {
            return method(backend);
        }
        if (backend == null) {
            throw unfit("\n  the module no longer has it", false);
        }
        Mirror mirror = backend.mirror(caller);
        try {
            return switch (site.kind()) {
                case NUMBER ->
                    new Enums(backend.home(), site.name(), type.parameterType(0), mirror)
                            .toNumber()
                            .asType(type);
                case CONSTANT ->
                    new Enums(backend.home(), site.name(), type.returnType(), mirror)
                            .toConstant()
                            .asType(type);
                case ADOPT -> backend.atHome(home -> wrap(home, mirror));
                default -> backend.atHome(home -> function(home, mirror));
            };
        } catch (Mismatch e) {
            throw unfit("\n  " + e.getMessage(), e.ofIsolation);
        }
    }

    private boolean isOfObject() {
        return site.kind() == SiteName.Kind.METHOD || site.kind() == SiteName.Kind.DUTY;
    }

    private MethodHandle method(@Nullable ObjectBackend backend) {
        MethodHandle anywhere = foldArguments(
                exactInvoker(type),
                insertArguments(
                                Handles.find(
                                        LOOKUP, "ofObject", MethodHandle.class, ClassMembers.class, Instance.class),
                                0,
                                this)
                        .asType(methodType(MethodHandle.class, type.parameterType(0))));
        if (backend == null) {
            return anywhere;
        }
        Home home = backend.home();
        try {
            return guardWithTest(
                    insertArguments(Handles.find(LOOKUP, "livesIn", boolean.class, Home.class, Instance.class), 0, home)
                            .asType(methodType(boolean.class, type.parameterType(0))),
                    function(home, backend.mirror(caller)),
                    anywhere);
        } catch (BindingException _) {
            // An object of this version will hear of it.
            return anywhere;
        }
    }

    private static boolean livesIn(Home home, Instance self) {
        return Home.of(self) == home;
    }

    private static MethodHandle ofObject(ClassMembers members, Instance self) {
        Home home = Home.of(self);
        return home.handle(List.of(members.site, members.type), () -> members.function(home, Home.mirrorOf(self)));
    }

    private static Iterator<?> iterator(Instance self) {
        return Operations.iterator(self);
    }

    private MethodHandle wrap(Home home, Mirror mirror) {
        MethodHandle wrap =
                Handles.find(LOOKUP, "wrap", Object.class, Home.class, Mirror.class, Class.class, MemorySegment.class);
        return insertArguments(wrap, 0, home, mirror, type.returnType()).asType(type);
    }

    private static @Nullable Object wrap(Home home, Mirror mirror, Class<?> java, MemorySegment segment) {
        return Operations.wrap(home, mirror, java, segment);
    }

    /** A member that a class no longer has itself may have moved to its base. */
    private MethodHandle function(Home home, Mirror mirror) {
        StringBuilder problems = new StringBuilder();
        NativeClass named = home.model().find(site.name()) instanceof NativeClass found
                ? found
                : home.model().record(site.name());
        boolean isolated = false;
        for (NativeClass owner = named; owner != null; owner = inherited(home, owner)) {
            for (Member.Function function : Overloads.exactFirst(candidates(owner), type, false, caller)) {
                try {
                    Member.Function qualified = Lowering.qualified(owner, function);
                    MethodHandle handle = ObjectCall.bind(home, mirror, qualified, type, isOfObject());
                    return hasChecksOfPointers(function) ? Bounds.around(handle, qualified, home.types()) : handle;
                } catch (Mismatch e) {
                    isolated |= e.ofIsolation;
                    problems.append("\n  native: ")
                            .append(function.declaration())
                            .append("\n  ")
                            .append(e.getMessage());
                }
            }
        }
        throw unfit(
                problems.isEmpty() ? "\n  this version of the module does not have it" : problems.toString(), isolated);
    }

    private static boolean hasChecksOfPointers(Member.Function function) {
        return function.signature().parameters().stream()
                .anyMatch(parameter -> parameter.type() instanceof Type.Pointer
                        && parameter.contract().isEnforced());
    }

    private @Nullable NativeClass inherited(Home home, NativeClass owner) {
        return site.kind() == SiteName.Kind.NEW ? null : home.model().find(owner.superclass());
    }

    private List<Member.Function> candidates(NativeClass owner) {
        if (site.kind() == SiteName.Kind.DUTY) {
            return Stream.ofNullable(owner.duties().get(NativeClass.Duty.valueOf(site.member())))
                    .toList();
        }
        List<Member.Function> all = switch (site.kind()) {
            case NEW -> owner.constructors();
            case METHOD, PLAIN -> owner.methods();
            default -> owner.statics();
        };
        return all.stream()
                .filter(function -> function.name().equals(site.member()))
                .toList();
    }

    private BindingException unfit(String problems, boolean isolated) {
        return new BindingException(module + "." + site.name() + (site.member().isEmpty() ? "" : "." + site.member())
                + (isolated ? " cannot be called." : " does not fit what was built. Generate the class again.")
                + problems);
    }
}
