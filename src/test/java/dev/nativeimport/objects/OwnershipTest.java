package dev.nativeimport.objects;

import static dev.nativeimport.abi.model.Type.Handle.Passing.BORROWED;
import static dev.nativeimport.abi.model.Type.Handle.Passing.EXCLUSIVE;
import static dev.nativeimport.abi.model.Type.Handle.Passing.FOREIGN;
import static dev.nativeimport.abi.model.Type.Handle.Passing.KEPT;
import static dev.nativeimport.abi.model.Type.Handle.Passing.LENT;
import static dev.nativeimport.abi.model.Type.Handle.Passing.MOVED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Lowering;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.ObjectModel;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.files.Digests;
import dev.nativeimport.host.Host;
import dev.nativeimport.stored.ApiReader;
import dev.nativeimport.stored.ApiWriter;
import dev.nativeimport.support.Run;
import dev.nativeimport.support.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The rules of ownership that Python has no use for, on a bundle of a C library whose signatures are written here. */
class OwnershipTest extends Workspace {
    private static final Type BYTE = new Type.Scalar(Type.Scalar.Kind.INTEGER, 1, false, "unsigned char");
    private static final Type ACTION = new Type.Callback("Action", new Signature(Type.VOID, List.of(), false));
    private static final Api API = new Api(
                    List.of(shim("endings", Type.Scalar.INT)), List.of(), Map.of(), List.of(), false)
            .withObjects(new ObjectModel(
                    List.of(new NativeClass(
                            "Node",
                            List.of(),
                            24,
                            Set.of(NativeClass.Trait.GUARDED),
                            "end",
                            List.of(shim("make", node(MOVED), Type.Scalar.INT).renamed("")),
                            List.of(
                                    shim("value", Type.Scalar.INT64, node(LENT)),
                                    shim("part", node(BORROWED), node(LENT)),
                                    shim("watch", Type.VOID, node(LENT), node(KEPT)),
                                    shim("absorb", Type.VOID, node(EXCLUSIVE), node(MOVED), BYTE),
                                    shim("take", Type.VOID, node(EXCLUSIVE), node(LENT)),
                                    shim("finish", Type.VOID, node(MOVED), ACTION),
                                    shim("bump", Type.VOID, node(EXCLUSIVE), ACTION)),
                            List.of(shim("global", node(FOREIGN))))),
                    List.of(),
                    false));

    private static final String AWAIT = """
            IntPredicate comesTo = count -> {
              for (int i = 0; i < 600 && Nodes.endings() < count; i++) {
                System.gc();
                java.util.concurrent.locks.LockSupport.parkNanos(50_000_000);
              }
              return Nodes.endings() == count;
            };
            """;

    private static Type node(Type.Handle.Passing passing) {
        return new Type.Handle("Node", passing);
    }

    private static Member.Function shim(String name, Type result, Type... parameters) {
        return Lowering.shim(
                name,
                name,
                result,
                Stream.of(parameters)
                        .map(type -> new Signature.Parameter("", type))
                        .toList());
    }

    @BeforeEach
    void bundle() throws Exception {
        Path source = write(
                "Nodes.c",
                Files.readAllBytes(Run.CHECKOUT.resolve("src/test/resources/dev/nativeimport/objects/Nodes.c")));
        Path library = importer().build("Nodes");
        StringBuilder descriptor = new StringBuilder("format=2\nsource=Nodes.c\n");
        for (var file : Map.of(
                        library.getFileName().toString(),
                        Files.readAllBytes(library),
                        "signatures",
                        ApiWriter.write(API))
                .entrySet()) {
            String name = Host.CURRENT.platform() + "/" + file.getKey();
            write("META-INF/nativeimport/Nodes/" + name, file.getValue());
            descriptor.append("sha256/" + name + "=" + Digests.sha256(file.getValue()) + "\n");
        }
        write("META-INF/nativeimport/Nodes/module.properties", descriptor.toString());
        delete(source);
        restart();
    }

    @Test
    void theModelIsStoredWhole() throws Exception {
        assertThat(ApiReader.read(ApiWriter.write(API))).isEqualTo(API);
    }

    @Test
    void whatIsBorrowedKeepsItsParentAndEndsWithIt() throws Exception {
        java(AWAIT + """
                var part = new Nodes.Node(1).part();
                new Nodes.Node(2);
                assertThat(comesTo.test(1)).isTrue();
                assertThat(part.value()).isZero();
                part.close();
                part = null;
                assertThat(comesTo.test(2)).isTrue();

                var parent = new Nodes.Node(3);
                var other = parent.part();
                assertThat(other).isEqualTo(parent.part()).isNotEqualTo(parent);
                parent.close();
                assertThatIllegalStateException().isThrownBy(other::value).withMessageContaining("borrowed from a Node");
                assertThat(Nodes.endings()).isEqualTo(3);
                """);
    }

    @Test
    void whatIsKeptOutlivesItsKeeperAndWhatIsForeignIsNeverEnded() throws Exception {
        java(AWAIT + """
                var keeper = new Nodes.Node(1);
                keeper.watch(new Nodes.Node(2));
                keeper.watch(null);
                var selfish = new Nodes.Node(3);
                selfish.watch(selfish.part());
                selfish = null;
                assertThat(comesTo.test(1)).isTrue();
                try (var global = Nodes.Node.global(); var same = Nodes.Node.wrap(global.segment())) {
                  assertThat(same.segment().get(JAVA_LONG, 0)).isEqualTo(9);
                }
                assertThat(Nodes.endings()).isOne();
                keeper.close();
                assertThat(comesTo.test(3)).isTrue();
                """);
    }

    @Test
    void whatIsMovedEndsOnceAndOnlyIfTheCallBegins() throws Exception {
        java("""
                Nodes.Node whole = new Nodes.Node(1), piece = new Nodes.Node(2);
                assertThatIllegalArgumentException().isThrownBy(() -> whole.absorb(piece, 1000));
                assertThatIllegalStateException().isThrownBy(() -> whole.absorb(whole, 1));
                assertThatIllegalStateException()
                    .isThrownBy(() -> whole.absorb(Nodes.Node.global(), 1)).withMessageContaining("does not own");
                whole.absorb(piece, 3);
                assertThatIllegalStateException().isThrownBy(piece::value).withMessageContaining("consumed");
                piece.close();
                assertThat(List.of(whole.value(), Nodes.endings())).containsExactly(7L, 1);

                assertThatIllegalArgumentException().isThrownBy(() -> whole.finish(() -> Integer.parseInt("x")));
                whole.close();
                assertThat(Nodes.endings()).isEqualTo(2);
                """);
    }

    @Test
    void anExclusiveCallIsAloneAndEndsWhatWasBorrowed() throws Exception {
        java("""
                var node = new Nodes.Node(0);
                var part = node.part();
                IntStream.range(0, 2000).parallel().forEach(_ -> node.bump(Thread::yield));
                assertThat(node.value()).isEqualTo(2000);
                assertThatIllegalStateException().isThrownBy(part::value).withMessageContaining("changed since");
                assertThatIllegalStateException().isThrownBy(() -> node.bump(node::value)).withMessageContaining("in use");
                assertThat(node.part().value()).isZero();

                Nodes.Node one = new Nodes.Node(0), other = new Nodes.Node(2);
                var thread = Thread.ofPlatform().daemon().start(() -> IntStream.range(0, 20000).forEach(_ -> one.take(other)));
                IntStream.range(0, 20000).forEach(_ -> other.take(one));
                thread.join();
                assertThat(other.value()).isEqualTo(2);
                """);
    }
}
