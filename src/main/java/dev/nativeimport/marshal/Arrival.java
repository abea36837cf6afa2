package dev.nativeimport.marshal;

import dev.nativeimport.abi.Hold;
import dev.nativeimport.abi.Instance;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.abi.model.Type.Handle.Passing;
import org.jspecify.annotations.Nullable;

/** Makes the Java objects for the addresses that native code gives in one place. */
final class Arrival {
    private final Home home;
    private final Mirror mirror;
    private final Passing passing;
    private final int kind;
    private final Class<?> java;

    /** {@code java} is the class that is expected there. A constructor expects a {@link Hold}. */
    Arrival(Home home, Mirror mirror, Type.Handle handle, Class<?> java) {
        this.home = home;
        this.mirror = mirror;
        this.passing = handle.passing();
        this.kind = home.model.numberOf(handle.spelling());
        this.java = java;
    }

    /** Returns whether the objects depend on the first argument of their call. */
    boolean needsFirst() {
        return isReference() || passing == Passing.FIELD || passing == Passing.VIEW;
    }

    /** Returns whether they may be part of any other argument, for all that their type tells. */
    boolean mayPointIntoOthers() {
        return (passing == Passing.BORROWED || passing == Passing.FOREIGN || passing == Passing.VIEW)
                && !home.has(kind, NativeClass.Trait.GUARDED);
    }

    private boolean isReference() {
        return passing == Passing.BORROWED || passing == Passing.MUTABLE;
    }

    /** A guarded object's {@code &} has fewer rights than the object, and so is another in Java. */
    private boolean mayBeFirst() {
        return passing == Passing.MUTABLE || (isReference() && !home.has(kind, NativeClass.Trait.GUARDED));
    }

    /** {@code second} is the address of Java's share, or of what the object holds, if it has either. */
    @Nullable
    Object object(long address, long second, @Nullable Instance first) {
        if (address == 0) {
            return null;
        }
        Home.Claim claim = switch (passing) {
            case MOVED, VIEW -> new Home.Claim(kind, address, false);
            case HOLDING -> new Home.Claim(kind, address, false, second);
            case SHARED -> new Home.Claim(kind, second, true);
            default -> null;
        };
        Instance parent = first != null && needsFirst()
                ? (passing == Passing.VIEW ? Tenure.viewed(first, kind) : Tenure.lender(first))
                : null;
        if (java == Hold.class) {
            return new Tenure(home, mirror, address, kind, claim, parent, exclusion(first));
        }
        Lineage.Typed object = home.lineage.mostDerived(kind, address);
        if (mayBeFirst() && first != null && java.isInstance(first) && isAt(first, object)) {
            return first;
        }
        return mirror.make(
                mirror.classOf(home.model, object.kind(), java),
                new Tenure(home, mirror, object.address(), object.kind(), claim, parent, exclusion(first)));
    }

    private @Nullable Exclusion exclusion(@Nullable Instance first) {
        if (!home.has(kind, NativeClass.Trait.GUARDED)) {
            return null;
        }
        if (home.has(kind, NativeClass.Trait.CONFINED)) {
            home.orphans.endOwn();
        }
        return Exclusion.of(
                home.model.classes().get(kind),
                home.remote,
                passing,
                first != null && needsFirst() ? Tenure.behind(first).exclusion : null);
    }

    /** A method that returns its own object gives the same in Java, so that a chain of such calls borrows nothing. */
    private boolean isAt(Instance instance, Lineage.Typed object) {
        Tenure tenure = Tenure.behind(instance);
        return tenure.home == home
                && home.lineage.derives(tenure.kind, object.kind())
                && tenure.addressAs(object.kind()) == object.address();
    }
}
