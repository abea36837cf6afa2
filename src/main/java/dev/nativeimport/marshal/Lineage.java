package dev.nativeimport.marshal;

import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.model.Lowering;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.NativeClass.Duty;
import dev.nativeimport.abi.model.ObjectModel;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.error.BindingException;
import dev.nativeimport.host.Threads;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Which of a home's classes is the superclass of which, and the address that one object has as each. */
final class Lineage {
    private final List<NativeClass> classes;
    private final Backend backend;

    /** For each class its superclasses, from the topmost down, and then itself. */
    private final int[][] chains;

    /** For each class those directly below it that can tell their own objects. */
    private final List<List<Integer>> heirs = new ArrayList<>();

    private final Map<String, MethodHandle> shims = new ConcurrentHashMap<>();

    /** An object, with the number of a class and its address as one of that. */
    record Typed(int kind, long address) {}

    Lineage(ObjectModel model, Backend backend) {
        this.classes = model.classes();
        this.backend = backend;
        this.chains = new int[classes.size()][];
        Map<String, Integer> numbers = new HashMap<>();
        for (int kind = 0; kind < chains.length; kind++) {
            NativeClass each = classes.get(kind);
            Integer above = numbers.get(each.superclass());
            numbers.put(each.name(), kind);
            chains[kind] = above == null ? new int[1] : Arrays.copyOf(chains[above], chains[above].length + 1);
            chains[kind][chains[kind].length - 1] = kind;
            heirs.add(new ArrayList<>());
            if (above != null && each.duties().containsKey(Duty.DOWN)) {
                heirs.get(above).add(kind);
            }
        }
    }

    boolean derives(int kind, int base) {
        int depth = chains[base].length - 1;
        return depth < chains[kind].length && chains[kind][depth] == base;
    }

    /** Returns the place of a superclass in the {@link #ancestry} of a class. */
    int place(int kind, int base) {
        if (!derives(kind, base)) {
            throw new BindingException(classes.get(kind).name() + " no longer derives from "
                    + classes.get(base).name() + ". Generate the class again.");
        }
        return chains[base].length - 1;
    }

    /** Returns the addresses of an object as each of its classes, from the topmost down. */
    long[] ancestry(int kind, long address) {
        int[] chain = chains[kind];
        long[] addresses = new long[chain.length];
        addresses[chain.length - 1] = address;
        for (int i = chain.length - 1; i > 0; i--) {
            boolean moves = classes.get(chain[i]).duties().containsKey(Duty.UP);
            addresses[i - 1] = moves ? run(chain[i], Duty.UP, addresses[i]) : addresses[i];
        }
        return addresses;
    }

    /** Returns an object as one of the lowest class that it is known to have. */
    Typed mostDerived(int kind, long address) {
        for (int heir : heirs.get(kind)) {
            long lower = run(heir, Duty.DOWN, address);
            if (lower != 0) {
                return mostDerived(heir, lower);
            }
        }
        return new Typed(kind, address);
    }

    /** Does a duty that takes an address, and gives one or nothing. */
    long run(int kind, Duty duty, long address) {
        NativeClass owner = classes.get(kind);
        Member.Function function = requireNonNull(owner.duties().get(duty));
        MethodHandle shim = shims.computeIfAbsent(function.shim(), _ -> {
            Class<?> result = function.signature().result() instanceof Type.None ? void.class : long.class;
            return backend.bind(Lowering.of(Lowering.qualified(owner, function)), methodType(result, long.class), null)
                    .asType(methodType(long.class, long.class));
        });
        try {
            return (long) shim.invokeExact(address);
        } catch (Throwable t) {
            throw Threads.rethrow(t);
        }
    }
}
