package dev.nativeimport.runtime;

import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.abi.Signature;
import dev.nativeimport.abi.Type;
import dev.nativeimport.build.Built;
import dev.nativeimport.build.Language;
import dev.nativeimport.build.Project;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.host.Threads;
import dev.nativeimport.marshal.Callee;
import dev.nativeimport.marshal.Downcall;
import dev.nativeimport.marshal.FunctionPointer;
import dev.nativeimport.source.ModuleSource;
import java.lang.foreign.Arena;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Calls the start-up shim of a library. The shim gets the module's source root, and a function from the name of
 * another module to the path of its library, through which the language's own imports reach ours.
 */
final class Startup {
    private static final Type STRING = new Type.Pointer(Type.Scalar.CHAR, true);
    private static final Type RESOLVER =
            new Type.Callback("", new Signature(STRING, List.of(new Signature.Parameter("name", STRING)), false));
    private static final Signature SHIM = new Signature(
            Type.VOID,
            List.of(new Signature.Parameter("root", STRING), new Signature.Parameter("resolve", RESOLVER)),
            false);
    private static final Map<Project, Resolver> RESOLVERS = new HashMap<>();

    private Startup() {}

    /** Returns a path; or an exclamation mark and a message; or null if the name is no module in the caller's language. */
    interface Resolver {
        @Nullable
        String library(String name);
    }

    // One at a time: the first starts the runtime that all share.
    static synchronized void run(long shim, String searchRoot, @Nullable Project project) {
        Resolver resolver = project == null
                ? null
                : RESOLVERS.computeIfAbsent(
                        project,
                        _ -> FunctionPointer.keep(Resolver.class, name -> library(project, name), Arena.global()));
        try {
            Downcall.bind(
                            new Callee("start", SHIM, 0, shim, 0, false, false, false, false),
                            methodType(void.class, String.class, Resolver.class),
                            null)
                    .invokeExact(searchRoot, resolver);
        } catch (Throwable t) {
            throw Threads.rethrow(t);
        }
    }

    private static @Nullable String library(Project project, String name) {
        try {
            ModuleSource source = project.finder().find(name, project.roots());
            Built built = source == null || !Language.of(source).hasImports()
                    ? null
                    : project.pipeline(source).obtain();
            return built == null ? null : built.library().toString();
        } catch (NativeImportException e) {
            return "!" + e.getMessage();
        }
    }
}
