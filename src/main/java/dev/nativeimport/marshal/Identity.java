package dev.nativeimport.marshal;

import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.Instance;
import dev.nativeimport.abi.model.Lowering;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.NativeClass.Duty;
import dev.nativeimport.host.Threads;
import dev.nativeimport.stored.Shims.Operation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.List;

/** {@code equals}, {@code hashCode} and {@code toString} of open objects: as their language has them, or else by address. */
final class Identity {
    private Identity() {}

    static boolean equal(Instance self, Instance other) {
        Tenure one = Tenure.behind(self);
        Tenure two = Tenure.behind(other);
        if (one.home.model.dynamic()) {
            return one.address == two.address || Boolean.TRUE.equals(Operations.run(self, Operation.EQUALS, other));
        }
        // An object and its first member have one address.
        return one.kind == two.kind
                && (one.address == two.address
                        || (one.home.has(one.kind, Duty.EQUALS) && (Boolean) duty(Duty.EQUALS, self, other)));
    }

    static int hash(Instance self) {
        Tenure tenure = Tenure.behind(self);
        if (tenure.home.model.dynamic()) {
            return String.valueOf(Operations.run(self, Operation.HASH)).hashCode();
        } else if (!tenure.home.has(tenure.kind, Duty.EQUALS)) {
            return Long.hashCode(tenure.address);
        }
        return tenure.home.has(tenure.kind, Duty.HASH) ? duty(Duty.HASH, self).hashCode() : tenure.kind;
    }

    static String text(Instance self) {
        Tenure tenure = Tenure.behind(self);
        if (tenure.home.model.dynamic()) {
            return String.valueOf(Operations.run(self, Operation.TEXT));
        }
        return tenure.home.has(tenure.kind, Duty.TEXT)
                ? (String) duty(Duty.TEXT, self)
                : Tenure.name(self) + "[0x" + Long.toHexString(tenure.address) + "]";
    }

    /** Does a duty that the class of an object has, and that takes no arguments but objects. */
    private static Object duty(Duty duty, Instance... objects) {
        Tenure self = Tenure.behind(objects[0]);
        NativeClass owner = self.home.model.classes().get(self.kind);
        Member.Function function = requireNonNull(owner.duties().get(duty));
        MethodHandle handle = self.home.handle(List.of(self.kind, duty), () -> {
            MethodType type = MethodType.genericMethodType(objects.length)
                    .changeReturnType(Untyped.resultClass(function.signature().result()));
            return ObjectCall.bind(self.home, self.mirror, Lowering.qualified(owner, function), type, true)
                    .asSpreader(Instance[].class, objects.length)
                    .asType(methodType(Object.class, Instance[].class));
        });
        try {
            return (Object) handle.invokeExact(objects);
        } catch (Throwable t) {
            throw Threads.rethrow(t);
        }
    }
}
