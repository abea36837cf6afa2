package dev.nativeimport.runtime;

import static java.lang.invoke.MethodHandles.dropArguments;

import dev.nativeimport.abi.GeneratedFrom;
import dev.nativeimport.host.Threads;
import dev.nativeimport.marshal.LazySite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/** The call site of one method. Making one never fails and never builds; its first call does what is needed. */
public abstract class Site extends LazySite {
    private final String name;
    private final MethodHandles.@Nullable Lookup caller;
    private final @Nullable MethodHandle javaBody;

    /** {@code javaBody} runs in place of a module that cannot be had. It has the site's type, with any receiver. */
    protected Site(
            String name, MethodType type, MethodHandles.@Nullable Lookup caller, @Nullable MethodHandle javaBody) {
        super(type);
        this.name = name;
        this.caller = caller;
        this.javaBody = javaBody;
    }

    /** Returns the invoker of a new site of a module that is known already. */
    static MethodHandle of(LiveModule module, String name, MethodType type) {
        return new Site(name, type, null, null) {
            @Override
            protected LiveModule module() {
                return module;
            }
        }.site().dynamicInvoker();
    }

    /** Returns the class of the module whose code has this lookup. That of a very large one has sealed superclasses. */
    public static Class<?> moduleClass(MethodHandles.Lookup caller) {
        Class<?> type = caller.lookupClass().getNestHost();
        while (type.isSealed() && type.isAnnotationPresent(GeneratedFrom.class)) {
            type = type.getPermittedSubclasses()[0];
        }
        return type;
    }

    protected abstract LiveModule module();

    /** Returns how many leading parameters are for the Java body alone. */
    protected int receivers() {
        return 0;
    }

    @Override
    protected final MethodHandle link() {
        return Thread.currentThread().isVirtual() ? linkElsewhere() : linkHere();
    }

    MethodHandle bind(Members members) {
        MethodHandle target = members.bind(name, type().dropParameterTypes(0, receivers()), caller);
        return receivers() == 0 ? target : dropArguments(target, 0, type().parameterType(0));
    }

    private MethodHandle linkElsewhere() {
        return Threads.onPlatformThread(this::linkHere);
    }

    private MethodHandle linkHere() {
        LiveModule module = module();
        while (true) {
            Version version = javaBody == null ? module.version() : module.versionOrJava();
            MethodHandle target = version == null ? javaBody : version.bind(this);
            if (target != null && module.install(this, version, target)) {
                return target;
            }
        }
    }
}
