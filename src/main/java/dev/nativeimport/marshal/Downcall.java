package dev.nativeimport.marshal;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.invoke.MethodHandles.catchException;
import static java.lang.invoke.MethodHandles.collectArguments;
import static java.lang.invoke.MethodHandles.dropArguments;
import static java.lang.invoke.MethodHandles.filterArguments;
import static java.lang.invoke.MethodHandles.filterReturnValue;
import static java.lang.invoke.MethodHandles.foldArguments;

import dev.nativeimport.abi.model.Obstacles;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes the handle that calls one function with one Java method type. */
@SuppressWarnings({"UnusedMethod", "restricted"}) // The private static methods are found by name.
public final class Downcall {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    private final Callee callee;
    private final MethodType type;
    private final Values values;
    private final List<Conversion> arguments = new ArrayList<>();
    private final List<Linker.Option> options = new ArrayList<>();
    private final Type result;

    /** For every copy alike, since one array that is passed twice is copied once. */
    private final long alignment;

    private Downcall(Callee callee, MethodType type, Values values) {
        this.callee = callee;
        this.type = type;
        this.values = values;
        this.result = callee.signature().result();
        List<Signature.Parameter> parameters = callee.signature().parameters();
        long widest = Type.Pointer.USUAL_ALIGNMENT;
        for (Signature.Parameter parameter : parameters) {
            widest = Math.max(widest, parameter.type() instanceof Type.Pointer pointer ? pointer.alignment() : 0);
        }
        this.alignment = widest;
        for (int i = 0; i < type.parameterCount(); i++) {
            Class<?> java = type.parameterType(i);
            String name = "parameter "
                    + (i < parameters.size() && !parameters.get(i).name().isEmpty()
                            ? parameters.get(i).name()
                            : i + 1);
            try {
                arguments.add(argument(
                        i < parameters.size() ? parameters.get(i).type() : Promotion.of(java, callee.types()),
                        java,
                        name + " of " + callee.name()));
            } catch (Mismatch e) {
                throw e.in(name);
            }
        }
        if (callee.signature().variadic()) {
            options.add(Linker.Option.firstVariadicArg(parameters.size()));
        }
        if (callee.transition() != Callee.Transition.FULL) {
            options.add(Linker.Option.critical(callee.critical()));
        }
        if (callee.errno() && callee.errnoLocation() == 0) {
            options.add(Linker.Option.captureCallState("errno"));
        }
    }

    /** Returns a handle of exactly {@code type}, or throws {@link Mismatch}. */
    public static MethodHandle bind(Callee callee, MethodType type, MethodHandles.@Nullable Lookup caller) {
        int fixed = callee.signature().parameters().size();
        if (callee.signature().variadic()
                && type.parameterCount() == fixed + 1
                && type.lastParameterType() == Object[].class) {
            return Variadic.bind(callee, type, caller);
        }
        if (callee.signature().variadic() ? type.parameterCount() < fixed : type.parameterCount() != fixed) {
            throw Mismatch.ofCount(fixed, type.parameterCount());
        }
        return new Downcall(callee, type, new Values(caller, callee.types())).handle();
    }

    private Conversion argument(Type parameter, Class<?> java, String place) {
        boolean uncopied = callee.uncopied()
                && java != boolean[].class
                && parameter instanceof Type.Pointer pointer
                && !pointer.isString()
                && Values.lendsArray(pointer, java)
                && !Longs.areNarrowed(pointer.target(), java);
        return uncopied
                ? new Conversion(ADDRESS, Uncopied.of(java))
                : values.argument(parameter, java, place, callee.shim() != 0, alignment);
    }

    private MethodHandle handle() {
        if (callee.replies() && callee.repliesOnlyToFail()) {
            MethodHandle spare = converted(call(true), arguments, null);
            return MethodHandles.guardWithTest(
                    SpareReplies.IS_FREE,
                    callee.checks().contains(Callee.Check.CALLBACK_EXCEPTIONS)
                            ? Handles.after(spare, Pending.rethrowing())
                            : spare,
                    framedWhenNeeded());
        }
        boolean segments = false;
        List<Integer> lent = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            boolean segment = type.parameterType(i) == MemorySegment.class;
            segments |= segment;
            if (arguments.get(i).lends() && !segment) {
                lent.add(i);
            }
        }
        boolean framed = callee.replies() || callee.errno() || result instanceof Type.Struct;
        Upcalls sole = framed || lent.size() != 1 ? null : upcallsOf(lent.getFirst());
        framed |= sole == null && !lent.isEmpty();
        MethodHandle handle = sole != null
                ? withSoleLambda(lent.getFirst(), sole)
                : framed ? framed() : converted(call(false), arguments, null);
        if (!framed && segments) {
            // Only a heap segment needs a frame, so the way with one is made when the first of those comes.
            MethodHandle slow = framedWhenNeeded();
            handle = callee.uncopied()
                    ? handle
                    : catchException(
                            handle, Uncopied.NeedsFrame.class, dropArguments(slow, 0, Uncopied.NeedsFrame.class));
        }
        for (int i = 0; (framed || !type.returnType().isPrimitive()) && i < arguments.size(); i++) {
            handle = Values.isPtr(type.parameterType(i)) ? Handles.keeping(handle, i) : handle;
        }
        // A frame looks for itself, and so does a sole lambda.
        return !framed && sole == null && callee.checks().contains(Callee.Check.CALLBACK_EXCEPTIONS)
                ? Handles.after(handle, Pending.rethrowing())
                : handle;
    }

    /** Returns null unless the parameter takes a lambda. */
    private @Nullable Upcalls upcallsOf(int parameter) {
        List<Signature.Parameter> declared = callee.signature().parameters();
        return parameter < declared.size()
                        && declared.get(parameter).type() instanceof Type.Callback callback
                        && type.parameterType(parameter).isInterface()
                        && !callee.uncopied()
                ? Upcalls.of(callback, type.parameterType(parameter), values)
                : null;
    }

    private MethodHandle withSoleLambda(int parameter, Upcalls upcalls) {
        List<Conversion> direct = new ArrayList<>(arguments);
        direct.set(parameter, new Conversion(arguments.get(parameter).layout(), null));
        return SoleLambda.around(converted(call(false), direct, null), parameter, upcalls, framedWhenNeeded());
    }

    private MethodHandle framedWhenNeeded() {
        return new LazySite(type) {
            @Override
            protected MethodHandle link() {
                site().setTarget(framed());
                return site().getTarget();
            }
        }.site().dynamicInvoker();
    }

    /**
     * Returns the call with native arguments and a Java result. Any {@link Frame} parameters come first.
     *
     * @param spare whether its shim gets one of the {@link SpareReplies}
     */
    private MethodHandle call(boolean spare) {
        boolean shim = callee.shim() != 0;
        boolean replied = shim && Obstacles.isReplied(result);
        Conversion returned = null;
        MethodHandle reply = null;
        try {
            if (replied) {
                reply = Replies.result(result, type.returnType(), values);
            } else if (result instanceof Type.None != (type.returnType() == void.class)) {
                throw Mismatch.of(
                        result,
                        type.returnType(),
                        result instanceof Type.Scalar scalar
                                ? scalar.javaType().getName()
                                : result instanceof Type.None ? "void" : "a value");
            } else if (!(result instanceof Type.None)) {
                returned = callee.freedBy() != 0 && type.returnType() == String.class
                        ? Replies.owned(callee.freedBy())
                        : values.result(result, type.returnType());
            }
        } catch (Mismatch e) {
            throw e.in("the result");
        }
        MemoryLayout[] layouts = new MemoryLayout[arguments.size() + (shim ? 1 : 0)];
        Arrays.fill(layouts, JAVA_LONG);
        for (int i = 0; i < arguments.size(); i++) {
            layouts[i + (shim ? 1 : 0)] = arguments.get(i).layout();
        }
        MethodHandle call = Linker.nativeLinker()
                .downcallHandle(
                        MemorySegment.ofAddress(shim ? callee.shim() : callee.address()),
                        returned == null
                                ? FunctionDescriptor.ofVoid(layouts)
                                : FunctionDescriptor.of(returned.layout(), layouts),
                        options.toArray(new Linker.Option[0]));
        int position = 0;
        if (returned != null && result instanceof Type.Struct) {
            call = call.asType(call.type().changeParameterType(position++, Frame.class));
        }
        if (callee.errno() && callee.errnoLocation() == 0) {
            call = Errno.around(call, position);
            position += 2;
        } else if (callee.errno()) {
            call = Errno.aroundOther(call, callee.errnoLocation());
            position++;
        }
        if (spare) {
            call = Handles.after(collectArguments(call, position, SpareReplies.ADDRESS), SpareReplies.CHECK);
        } else if (callee.replies()) {
            call = Handles.after(
                    filterArguments(call, position, Replies.prepare(callee.address(), result)), Replies.check());
        } else if (shim) {
            call = MethodHandles.insertArguments(call, position, 0L);
        }
        if (reply != null) {
            return collectArguments(reply, 1, call);
        }
        return returned == null || returned.filter() == null ? call : filterReturnValue(call, returned.filter());
    }

    /** Puts the filters of the arguments before a call. Those that lend get a parameter of class {@code frame}, if any. */
    private MethodHandle converted(MethodHandle call, List<Conversion> arguments, @Nullable Class<Frame> frame) {
        MethodHandle handle = call;
        for (int i = arguments.size() - 1, first = call.type().parameterCount() - arguments.size(); i >= 0; i--) {
            MethodHandle filter = arguments.get(i).filter();
            if (filter != null && arguments.get(i).lends()) {
                filter = frame == null
                        ? filter.bindTo(callee.uncopied() ? Uncopied.AS_IT_IS : Uncopied.NO_FRAME)
                        : filter.asType(filter.type().changeParameterType(0, frame));
            }
            handle = filter == null ? handle : collectArguments(handle, first + i, filter);
        }
        return handle;
    }

    private MethodHandle framed() {
        MethodHandle body = Handles.share(converted(call(false), arguments, Frame.class), Frame.class);
        MethodHandle close = Handles.find(LOOKUP, "close", void.class, Throwable.class, Frame.class);
        return foldArguments(Handles.lastly(body, 0, close), Handles.find(LOOKUP, "open", Frame.class));
    }

    private static Frame open() {
        return Frame.open();
    }

    private static void close(@Nullable Throwable ending, Frame frame) {
        frame.close(ending);
    }
}
