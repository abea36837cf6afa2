package dev.nativeimport.loader;

import dev.nativeimport.runtime.LiveModule;
import dev.nativeimport.runtime.Site;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The call site of a method in a generated or a woven class. It finds its module when it is first called. */
public final class ClassSite extends Site {
    private final Class<?> owner;
    private final String declared;
    private final int receivers;

    /** {@code declared} has the names of a woven class's methods, with spaces between them. */
    public ClassSite(
            MethodHandles.Lookup caller,
            Class<?> owner,
            String name,
            MethodType type,
            String declared,
            @Nullable MethodHandle javaBody) {
        super(name, type, caller, javaBody);
        this.owner = owner;
        this.declared = declared;
        this.receivers = javaBody != null
                        && caller.revealDirect(javaBody).getReferenceKind() != MethodHandleInfo.REF_invokeStatic
                ? 1
                : 0;
    }

    @Override
    protected LiveModule module() {
        return Importers.moduleOf(owner, declared.isEmpty() ? List.of() : List.of(declared.split(" ", -1)));
    }

    @Override
    protected int receivers() {
        return receivers;
    }
}
