package dev.nativeimport.isolation;

import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.binding.InProcess;
import dev.nativeimport.binding.LinkedLibraries;
import dev.nativeimport.crash.Handler;
import dev.nativeimport.crash.Preload;
import dev.nativeimport.cruntime.CRuntime;
import dev.nativeimport.cruntime.Sanitizers;
import dev.nativeimport.error.NativeException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Platform;
import dev.nativeimport.marshal.Wire;
import dev.nativeimport.settings.Config;
import dev.nativeimport.stored.ApiReader;
import dev.nativeimport.stored.Shims;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The process that runs an isolated library. Its arguments are its private folder and its parent's process number. */
final class ChildMain {

    static final String JVM_LOG = "error.log";
    static final String REPORT = "report";
    static final String FINDINGS = "findings";

    private final Path folder;
    private final Map<String, Bound> bound = new ConcurrentHashMap<>();

    private volatile @Nullable InProcess started;

    private record Loaded(Api api, InProcess library) {}

    private record Bound(RemoteCall call, MethodHandle spread) {}

    private ChildMain(Path folder) {
        this.folder = folder;
    }

    static void main(String[] arguments) throws IOException {
        Preload.undo();
        ChildMain child = new ChildMain(Path.of(arguments[0]));
        Thread.ofPlatform().daemon().start(() -> child.outliveNobody(Long.parseLong(arguments[1])));
        CRuntime.CURRENT.forbidCoreDumps();
        try (Door server = Door.open(child.folder)) {
            Channel first = server.accept();
            Loaded loaded;
            try {
                loaded = child.load(new Wire.Input(first.receive()), server);
                first.send(new Wire.Output().value(null).finish());
            } catch (RuntimeException | LinkageError e) {
                first.send(RemoteCall.failure(e));
                return;
            }
            Thread.ofPlatform().daemon().start(() -> child.endWith(first));
            while (true) {
                Channel channel = server.accept();
                Thread.ofPlatform().daemon().start(() -> child.serve(channel, loaded.api, loaded.library));
            }
        }
    }

    private Loaded load(Wire.Input setup, Door server) throws IOException {
        String name = String.valueOf(setup.value());
        Path file = Path.of(String.valueOf(setup.value()));
        Api api = ApiReader.read((byte[]) requireNonNull(setup.value()));
        Config config = Config.decode((byte[]) requireNonNull(setup.value()));
        if (setup.value() instanceof String handler) {
            Handler.reportTo(Path.of(handler), folder.resolve(REPORT));
        }
        String searchRoot = String.valueOf(setup.value());
        Optional<Function<String, Optional<Path>>> siblings = Boolean.TRUE.equals(setup.value())
                ? Optional.of(SiblingLine.asking(server.accept()))
                : Optional.empty();
        Map<String, Path> linked = new TreeMap<>();
        for (int n = (Integer) requireNonNull(setup.value()); n > 0; n--) {
            linked.put(String.valueOf(setup.value()), Path.of(String.valueOf(setup.value())));
        }
        Sanitizers.CURRENT.logTo(folder.resolve(FINDINGS), api.needs(), linked);
        InProcess library = InProcess.ofChild(file, new LinkedLibraries(name, linked, true), api, config);
        if (library.needsStart()) {
            library.start(searchRoot, siblings);
            started = library;
        }
        return new Loaded(api, library);
    }

    private void outliveNobody(long parent) {
        // On Unix an orphan gets another parent at once, even while the old one waits to be reaped. Windows is slow to
        // tell.
        Optional<ProcessHandle> first = ProcessHandle.of(parent);
        while (Platform.isWindows()
                ? first.filter(ProcessHandle::isAlive).isPresent()
                : ProcessHandle.current()
                        .parent()
                        .filter(handle -> handle.pid() == parent)
                        .isPresent()) {
            LockSupport.parkNanos(50_000_000);
        }
        end();
    }

    private void endWith(Channel lifeline) {
        try {
            while (true) {
                lifeline.awaitKnock();
                stop(Shims.Stage.FLUSH);
                lifeline.knock();
            }
        } catch (IOException _) {
            // The parent has let go.
        }
        end();
    }

    private void stop(Shims.Stage stage) {
        if (started instanceof InProcess library) {
            library.stop(stage);
        }
    }

    private synchronized void end() {
        stop(Shims.Stage.LAST);
        Folders.delete(folder);
        ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
        // Not halt, which runs the library's destructors beside a call that may never end.
        CRuntime.CURRENT.exitAtOnce();
    }

    private void serve(Channel channel, Api api, InProcess loaded) {
        try (channel) {
            while (true) {
                channel.send(answer(new Wire.Input(channel.receive()), api, loaded));
            }
        } catch (Throwable _) {
            // The parent has closed the channel, or now sees it closed.
        }
    }

    private ByteBuffer answer(Wire.Input request, Api api, InProcess loaded) {
        try {
            int number = (Integer) requireNonNull(request.value());
            String descriptor = (String) requireNonNull(request.value());
            Bound target = bound.computeIfAbsent(number + descriptor, _ -> {
                RemoteCall call = new RemoteCall(
                        number,
                        api.members().get(number),
                        MethodType.fromMethodDescriptorString(descriptor, ChildMain.class.getClassLoader()),
                        false);
                return new Bound(
                        call,
                        loaded.bind(call.member(), call.type(), null)
                                .asSpreader(Object[].class, call.type().parameterCount())
                                .asType(methodType(Object.class, Object[].class)));
            });
            @Nullable Object[] arguments = target.call.arguments(request);
            try {
                return target.call.answer((Object) target.spread.invokeExact(arguments), arguments);
            } catch (NativeException e) {
                return target.call.failure(e, arguments);
            }
        } catch (Throwable t) {
            return RemoteCall.failure(t);
        }
    }
}
