package dev.nativeimport.loader;

import dev.nativeimport.binding.GeneratedTypes;
import dev.nativeimport.live.Site;
import dev.nativeimport.live.Versions;
import dev.nativeimport.stored.SiteName;
import dev.nativeimport.stored.StoredClasses;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The call site of a method in a generated or a woven class. It finds its module when it is first called. */
public final class ClassSite extends Site {
    private final Class<?> owner;
    private final String declared;
    private final int receivers;

    private ClassSite(
            MethodHandles.Lookup caller,
            Class<?> owner,
            SiteName name,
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

    public static ClassSite generated(MethodHandles.Lookup caller, String siteName, MethodType type) {
        return new ClassSite(caller, GeneratedTypes.moduleClass(caller), SiteName.parse(siteName), type, "", null);
    }

    /** {@code declared} has the names of all the woven methods of the class. */
    public static ClassSite woven(
            MethodHandles.Lookup caller,
            String method,
            MethodType type,
            String declared,
            @Nullable MethodHandle javaBody) {
        return new ClassSite(
                caller, caller.lookupClass(), new SiteName(SiteName.Kind.MEMBER, method), type, declared, javaBody);
    }

    @Override
    protected Versions versions() {
        List<String> names =
                declared.isEmpty() ? List.of() : List.of(declared.split(StoredClasses.BETWEEN_DECLARED, -1));
        return Serving.moduleOf(owner, Optional.of(names)).versions();
    }

    @Override
    protected int receivers() {
        return receivers;
    }
}
