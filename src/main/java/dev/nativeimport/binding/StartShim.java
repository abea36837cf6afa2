package dev.nativeimport.binding;

import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.host.Threads;
import dev.nativeimport.marshal.Callee;
import dev.nativeimport.marshal.Downcall;
import dev.nativeimport.marshal.FunctionPointer;
import dev.nativeimport.stored.Shims;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Calls the start shim of a library. The shim gets the module's source root, and a function from the name of
 * another module to the path of its library, through which the language's own imports reach ours.
 */
final class StartShim {
    private static final Type STRING = new Type.Pointer(Type.Scalar.CHAR, true);
    private static final Type SIBLING =
            new Type.Callback("", new Signature(STRING, List.of(new Signature.Parameter("name", STRING)), false));
    private static final Signature SHIM = new Signature(
            Type.VOID,
            List.of(new Signature.Parameter("root", STRING), new Signature.Parameter("resolve", SIBLING)),
            false);
    private static final Map<Object, Sibling> CALLBACKS = new HashMap<>();

    private StartShim() {}

    /** Returns a path; or {@link Shims#RESOLVER_FAILED} and a message; or null if the name is no module in the caller's language. */
    interface Sibling {
        @Nullable
        String library(String name);
    }

    // One at a time: the first starts the runtime that all share.
    static synchronized void run(long shim, String searchRoot, Optional<Function<String, Optional<Path>>> siblings) {
        Sibling resolver = siblings.map(finder -> CALLBACKS.computeIfAbsent(
                        finder,
                        _ -> FunctionPointer.keep(Sibling.class, name -> library(finder, name), Arena.global())))
                .orElse(null);
        try {
            Downcall.bind(
                            new Callee("start", SHIM, 0, shim, 0, List.of()),
                            methodType(void.class, String.class, Sibling.class),
                            null)
                    .invokeExact(searchRoot, resolver);
        } catch (Throwable t) {
            throw Threads.rethrow(t);
        }
    }

    private static @Nullable String library(Function<String, Optional<Path>> finder, String name) {
        try {
            return finder.apply(name)
                    .map(SharedLibrary::imported)
                    .map(Path::toString)
                    .orElse(null);
        } catch (NativeImportException e) {
            return Shims.RESOLVER_FAILED + e.getMessage();
        }
    }
}
