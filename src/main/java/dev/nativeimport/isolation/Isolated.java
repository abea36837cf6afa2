package dev.nativeimport.isolation;

import static java.lang.invoke.MethodHandles.filterArguments;
import static java.lang.invoke.MethodHandles.filterReturnValue;
import static java.lang.invoke.MethodHandles.insertArguments;
import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.Pointer;
import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Lowering;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Obstacles;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Lease;
import dev.nativeimport.crash.HandlerBuild;
import dev.nativeimport.error.BindingException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Glob;
import dev.nativeimport.marshal.Backend;
import dev.nativeimport.marshal.Callee;
import dev.nativeimport.marshal.Downcall;
import dev.nativeimport.marshal.Handles;
import dev.nativeimport.marshal.Mismatch;
import dev.nativeimport.marshal.Storage;
import dev.nativeimport.marshal.StructBytes;
import dev.nativeimport.resolve.Artifact;
import dev.nativeimport.settings.Key;
import dev.nativeimport.settings.Mode;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A library in a child process, which is started again after each crash. */
@SuppressWarnings("UnusedMethod") // The private static method is found by name.
public final class Isolated implements Backend {
    private final Artifact artifact;

    private final Api api;
    private final Function<String, Optional<Path>> siblings;
    private final byte[] library;

    /** The version, and each object that is yet to end. */
    private final AtomicInteger holders = new AtomicInteger(1);

    private final ReentrantLock starting = new ReentrantLock();
    private volatile @Nullable Child child;

    private Isolated(Artifact artifact, Api api, Function<String, Optional<Path>> siblings, byte[] library) {
        this.api = api;
        this.siblings = siblings;
        this.artifact = artifact;
        this.library = library;
    }

    /** {@code api} is what the child is to bind, and {@code siblings} gives the libraries that its module imports. */
    public static Backend of(Artifact artifact, Api api, Function<String, Optional<Path>> siblings) {
        try {
            // The cache may be cleaned before the next child needs the file.
            Isolated isolated = new Isolated(
                    artifact,
                    api,
                    siblings,
                    artifact.entry().bytes(artifact.library().getFileName().toString()));
            isolated.child();
            return isolated;
        } catch (IOException e) {
            throw new BindingException("cannot read " + Folders.describe(e), e);
        }
    }

    private Child child() {
        Child current = child;
        if (current != null && current.isAlive()) {
            return current;
        }
        starting.lock();
        try {
            if (child == current) {
                if (current != null) {
                    current.close();
                }
                // The child takes a while to come to loading the library.
                try (Lease _ = Cache.lease(artifact.entry())) {
                    child = new Child(
                            artifact,
                            api,
                            siblings,
                            library,
                            HandlerBuild.library(
                                    artifact.cache(), artifact.config().mode() != Mode.PREBUILT));
                }
            }
            return requireNonNull(child);
        } finally {
            starting.unlock();
        }
    }

    @Override
    public MethodHandle bind(Member member, MethodType type, MethodHandles.@Nullable Lookup caller) {
        return bind(this::child, member, type, caller);
    }

    private MethodHandle bind(
            Supplier<Child> process, Member member, MethodType type, MethodHandles.@Nullable Lookup caller) {
        // The checks of a call in this process, against an address that is never used.
        boolean isFunction = member instanceof Member.Function;
        if (member instanceof Member.Function f) {
            Downcall.bind(
                    new Callee(
                            f.name(),
                            f.signature(),
                            1,
                            f.shim().isEmpty() ? 0 : 1,
                            f.ownsText() ? 1 : 0,
                            artifact.api().types()),
                    type,
                    caller);
        } else {
            new Storage(caller, artifact.api().types()).variable((Member.Variable) member, 1, type);
        }
        List<Type> types = member.types();
        Type result = isFunction || type.parameterCount() == 0 ? types.getFirst() : Type.VOID;
        List<Type> parameters = isFunction ? types.subList(1, types.size()) : types.subList(0, type.parameterCount());
        MethodType remote = type.changeReturnType(crossing(result, type.returnType()));
        MethodHandle[] filters = new MethodHandle[type.parameterCount()];
        for (int i = 0; i < filters.length; i++) {
            Type parameter = i < parameters.size() ? parameters.get(i) : Type.VOID;
            remote = remote.changeParameterType(
                    i,
                    i >= parameters.size() && type.parameterType(i) == Object[].class
                            ? Object[].class
                            : crossing(parameter, type.parameterType(i)));
            filters[i] = parameter instanceof Type.Struct struct
                    ? StructBytes.from(struct, type.parameterType(i), caller)
                    : null;
        }
        RemoteCall call = new RemoteCall(
                api.members().indexOf(member),
                member,
                remote,
                Glob.matchesAny(artifact.config().list(Key.ERRNO), Lowering.inSettings(member.name())));
        MethodHandle handle = insertArguments(
                        Handles.find(
                                MethodHandles.lookup(),
                                "call",
                                Object.class,
                                Supplier.class,
                                RemoteCall.class,
                                Object[].class),
                        0,
                        process,
                        call)
                .asCollector(Object[].class, filters.length)
                .asType(remote);
        handle = filterArguments(handle, 0, filters);
        return (result instanceof Type.Struct struct
                        ? filterReturnValue(handle, StructBytes.to(struct, type.returnType(), caller))
                        : handle)
                .asType(type);
    }

    /** Returns the class as which a value travels, or throws if it means nothing in another process. */
    private static Class<?> crossing(Type type, Class<?> java) {
        if (type instanceof Type.Callback
                || java == MemorySegment.class
                || java.getSuperclass() == Pointer.class
                || (type instanceof Type.Struct && Obstacles.holdsPointer(type))) {
            throw Mismatch.isolated(type.spelling()
                    + (type instanceof Type.Callback
                            ? " is a callback"
                            : type instanceof Type.Struct
                                    ? " holds a pointer"
                                    : " as a " + Mismatch.name(java) + " is an address")
                    + ", which cannot cross to another process; use primitives, strings, arrays and records of those");
        }
        if (java.isArray() && !java.getComponentType().isPrimitive() && java != String[].class) {
            throw Mismatch.isolated("only arrays of primitives and of strings cross to another process");
        }
        return type instanceof Type.Struct ? StructBytes.class : java;
    }

    private static @Nullable Object call(Supplier<Child> process, RemoteCall call, @Nullable Object[] arguments) {
        ByteBuffer request = call.request(arguments);
        return call.outcome(process.get().exchange(request, call.member().name()), arguments);
    }

    @Override
    public void hold() {
        holders.incrementAndGet();
    }

    @Override
    public void release() {
        if (holders.decrementAndGet() == 0 && child instanceof Child current) {
            current.close();
        }
    }

    @Override
    public boolean isRemote() {
        return true;
    }

    @Override
    public Backend present() {
        return new InOneChild(this, child());
    }

    /** An address from one child means nothing to the next. */
    private record InOneChild(Isolated module, Child child) implements Backend {
        @Override
        public MethodHandle bind(Member member, MethodType type, MethodHandles.@Nullable Lookup caller) {
            return module.bind(() -> child, member, type, caller);
        }

        @Override
        public void hold() {
            module.hold();
        }

        @Override
        public void release() {
            module.release();
        }

        @Override
        public boolean isRemote() {
            return true;
        }

        @Override
        public boolean isAlive() {
            return child.isAlive();
        }
    }
}
