package dev.nativeimport.signatures;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.NativeModule;
import dev.nativeimport.abi.model.Api;
import dev.nativeimport.host.Platform;
import dev.nativeimport.loader.Installation;
import dev.nativeimport.resolve.Resolver;
import dev.nativeimport.support.Run;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.GroupLayout;
import java.lang.foreign.MemoryLayout.PathElement;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Java and C exchange random values through random signatures, as calls, callbacks and function pointers. {@code
 * -Dsignatures=5000} makes a long run, and {@code -Dseed=N} another one.
 */
class RandomSignaturesTest extends Workspace {
    private static final int COMPILERS = 4;
    private static final int BATCH = 40;
    private static final int TYPES = 21;

    /** Has a folder for each compiler, with a bundle of the copy that an earlier run has left in {@code target/signatures}. */
    private static final String BUNDLES = System.getProperty("bundles");

    private final List<String> faults = new ArrayList<>();
    private Class<?> generated;
    private Api api;

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang", "g++", "clang++"})
    void javaAndNativeCodeAgree(String compiler) throws Exception {
        Assumptions.assumeTrue(
                List.of(System.getProperty("compilers", compiler).split(",", -1))
                        .contains(compiler),
                "it is not among the compilers");
        if (BUNDLES == null) {
            // An older gcc leaves alignments out of its debug info.
            Tools.need(compiler + (compiler.endsWith("++") ? " -std=c++2a" : " -std=c17"));
            useCompiler(compiler);
        } else {
            copy(Path.of(BUNDLES, compiler));
            set("mode", "prebuilt");
        }
        Random seeds = new Random(31L * Integer.getInteger("seed", 25) + compiler.hashCode());
        for (int done = 0; done < Tools.rounds("signatures", COMPILERS * BATCH); done += COMPILERS * BATCH) {
            restart();
            batch(compiler, new Random(seeds.nextLong()));
        }
    }

    private void batch(String compiler, Random random) throws Exception {
        boolean cpp = compiler.endsWith("++");
        Shapes shapes = new Shapes(random, cpp, TYPES);
        List<Signature> signatures = IntStream.range(0, BATCH)
                .mapToObj(number -> Signature.random(number, shapes, random))
                .toList();
        StringBuilder source = new StringBuilder(prelude()).append(shapes.source);
        signatures.forEach(signature -> source.append(signature.source(cpp, random)));

        // A wrong call may end the JVM, so the copy that outlives the test is made first.
        String file = cpp ? "Fast.cpp" : "Fast.c";
        Path copy = Files.createDirectories(Run.CHECKOUT.resolve("target/signatures/" + compiler))
                .resolve(file);
        Files.writeString(copy, source);
        write(file, source.toString());
        // clang reads an atomic member of a packed struct through libatomic, which macOS has in its system library.
        write("Fast.build.toml", Platform.isMac() ? "" : "libraries = ['atomic']");
        NativeModule module = load("Fast");
        generated = importer().classLoader().loadClass("Fast");
        api = Resolver.resolve(Installation.newestOver(null).lookUp("Fast"), List.of())
                .api();

        shapes.aggregates.forEach(shape -> attempt(shape.name(), () -> checkLayout(shape, module)));
        signatures.forEach(signature -> checkCalls(signature, random));
        assertThat(faults).as("faults in " + copy).isEmpty();
    }

    private static String prelude() throws IOException {
        try (InputStream in = RandomSignaturesTest.class.getResourceAsStream("prelude.h")) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private void checkLayout(Shape.Aggregate shape, NativeModule module) throws ReflectiveOperationException {
        Class<?> type = generated.getClassLoader().loadClass("Fast$" + shape.name());
        GroupLayout layout = (GroupLayout) type.getField("LAYOUT").get(null);
        assertThat(layout.byteSize()).as("size").isEqualTo(module.call("SIZE_" + shape.name()));
        long alignment = (Long) module.call("ALIGN_" + shape.name());
        assertThat(layout.byteAlignment()).as("alignment").isBetween(alignment, shape.packed() ? 64 : alignment);
        for (Shape.Member member : shape.members()) {
            if (member.bits() == 0) {
                assertThat(layout.byteOffset(PathElement.groupElement(member.name())))
                        .as("offset of " + member.name())
                        .isEqualTo(module.call("AT_" + shape.name() + "_" + member.name()));
            }
        }
    }

    private void checkCalls(Signature signature, Random random) {
        for (String way : List.of("direct", "relay", "pointer")) {
            String name = way + signature.number();
            Exchange exchange = new Exchange(generated, signature, new Random(random.nextLong()));
            attempt(name + ", " + signature, () -> {
                Method function = Exchange.method(generated, name);
                if (function == null) {
                    String reason = api.reasonLeftOut(name);
                    assertThat(reason).as("the reason for leaving it out").isNotBlank();
                    assertThat(way.equals("direct") || signature.ordinary())
                            .withFailMessage("it must be bound, and is left out: %s", reason)
                            .isFalse();
                    return;
                }
                switch (way) {
                    case "direct" -> exchange.direct(function);
                    case "relay" -> exchange.relay(function);
                    default -> exchange.pointer(function);
                }
            });
        }
    }

    /** Goes on after a fault, since the others show what they have in common. */
    private void attempt(String what, Executable check) {
        try {
            check.execute();
        } catch (Throwable e) {
            String cause = String.valueOf(e instanceof InvocationTargetException ? e.getCause() : e)
                    .replaceAll("\\s+", " ");
            faults.add("\n" + what + ": " + cause.substring(0, Math.min(300, cause.length())));
        }
    }
}
