package dev.nativeimport;

import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.host.Host;
import dev.nativeimport.host.Threads;
import dev.nativeimport.loader.ClassSite;
import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;

/**
 * What generated and woven classes call. It is not for code written by hand. Such classes are stored in users' jars,
 * so these methods keep their names and their meaning; another contract would get other methods.
 *
 * <p>Nothing here fails or builds, because the JVM remembers a failed initialiser or bootstrap for good.
 *
 * @hidden
 */
@SuppressWarnings("InvalidBlockTag") // Javadoc does take @hidden on a class.
public final class Linkage {
    private Linkage() {}

    /** Returns the handle through which a generated class uses a member of its module. */
    public static MethodHandle site(
            MethodHandles.Lookup caller, String member, Class<?> result, Class<?>... parameters) {
        return ClassSite.generated(caller, member, methodType(result, parameters))
                .site()
                .dynamicInvoker();
    }

    /**
     * Returns the call site of a woven method. {@code declared} names all such methods of the class, and
     * {@code javaBody} is empty or one method handle. The JVM has a ready-made invoker for just these parameter types.
     */
    public static CallSite bootstrap(
            MethodHandles.Lookup caller, String method, MethodType type, String declared, Object... javaBody) {
        return ClassSite.woven(caller, method, type, declared, javaBody.length == 0 ? null : (MethodHandle) javaBody[0])
                .site();
    }

    /** Returns whether this is one of some platforms, as bundles name them. A generated class chooses a layout by it. */
    public static boolean runsOn(String... platforms) {
        return List.of(platforms).contains(Host.CURRENT.platform());
    }

    /** Throws any throwable as itself. */
    public static RuntimeException rethrow(Throwable thrown) {
        throw Threads.rethrow(thrown);
    }
}
