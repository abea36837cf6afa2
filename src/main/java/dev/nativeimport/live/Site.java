package dev.nativeimport.live;

import static java.lang.invoke.MethodHandles.dropArguments;

import dev.nativeimport.host.Threads;
import dev.nativeimport.marshal.LazySite;
import dev.nativeimport.stored.SiteName;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/** The call site of one method. Making one never fails and never builds; its first call does what is needed. */
public abstract class Site extends LazySite {
    private final SiteName name;
    private final MethodHandles.@Nullable Lookup caller;
    private final @Nullable MethodHandle javaBody;

    /** {@code javaBody} runs in place of a module that cannot be had. It has the site's type, with any receiver. */
    protected Site(
            SiteName name, MethodType type, MethodHandles.@Nullable Lookup caller, @Nullable MethodHandle javaBody) {
        super(type);
        this.name = name;
        this.caller = caller;
        this.javaBody = javaBody;
    }

    /** Returns the invoker of a new site for a member of a module that is known already. */
    static MethodHandle of(Versions versions, String member, MethodType type) {
        return new Site(new SiteName(SiteName.Kind.MEMBER, member), type, null, null) {
            @Override
            protected Versions versions() {
                return versions;
            }
        }.site().dynamicInvoker();
    }

    protected abstract Versions versions();

    /** Returns how many leading parameters are for the Java body alone. */
    protected int receivers() {
        return 0;
    }

    @Override
    protected final MethodHandle link() {
        return Thread.currentThread().isVirtual() ? Threads.onPlatformThread(this::linkHere) : linkHere();
    }

    private MethodHandle linkHere() {
        Versions versions;
        try {
            versions = versions();
        } catch (RuntimeException | LinkageError e) {
            if (javaBody == null || caller == null) {
                throw e;
            }
            // There is not even a module to reload, so the choice is this method's alone, and for good.
            Provider.JavaBodies.announce(caller.lookupClass().getName(), e);
            site().setTarget(javaBody);
            return javaBody;
        }
        while (true) {
            Provider provider = javaBody == null ? versions.current() : versions.currentOrJava();
            MethodHandle target = provider instanceof Version version ? bind(version) : javaBody;
            if (target != null && versions.install(this, provider, target)) {
                return target;
            }
        }
    }

    /** Returns null if the version has been replaced meanwhile. */
    private @Nullable MethodHandle bind(Version version) {
        if (!version.enter()) {
            return null;
        }
        try {
            MethodHandle target = version.members.bind(name, type().dropParameterTypes(0, receivers()), caller);
            // Any other site runs none of the library's code, or that for a Ptr or an object which holds its library.
            return !name.entersCurrentVersion()
                    ? target
                    : version.counting(
                            receivers() == 0 ? target : dropArguments(target, 0, type().parameterType(0)), site());
        } finally {
            version.exit();
        }
    }
}
