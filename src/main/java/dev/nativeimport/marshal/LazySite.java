package dev.nativeimport.marshal;

import static java.lang.invoke.MethodHandles.foldArguments;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import org.jspecify.annotations.Nullable;

/** A call site that links when it is called, and again after each {@link #unlink}. A failure to link is not kept. */
public abstract class LazySite extends MutableCallSite {
    private static final MethodHandle RESOLVE = Handles.find(MethodHandles.lookup(), "resolve", MethodHandle.class, LazySite.class);

    private @Nullable MethodHandle unlinked;

    protected LazySite(MethodType type) {
        super(type);
    }

    /** Returns the handle for this call, having made it the target if later calls may use it too. */
    protected abstract MethodHandle link();

    @SuppressWarnings("UnusedMethod") // RESOLVE
    private static MethodHandle resolve(LazySite site) {
        return site.link();
    }

    /** Makes the next call link. Must be called once before the site is used. */
    public final LazySite unlink() {
        if (unlinked == null) {
            unlinked = foldArguments(MethodHandles.exactInvoker(type()), RESOLVE.bindTo(this));
        }
        setTarget(unlinked);
        return this;
    }
}
