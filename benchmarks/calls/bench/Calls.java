package bench;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One call, by the work and then the way. */
@org.openjdk.jmh.annotations.Fork(2)
@State(Scope.Thread)
public class Calls {
    int one = 1;
    String text = "thirty-three characters of ASCII.";
    double[] small = new double[64];
    double[] million = IntStream.range(0, 1_000_000).asDoubleStream().toArray();
    Kernels.Point point = new Kernels.Point(1, 2);

    @Benchmark
    public int add_ours() {
        return Kernels.add(one, one);
    }

    @Benchmark
    public int add_ffm() throws Throwable {
        return (int) Peers.ADD.invokeExact(one, one);
    }

    @Benchmark
    public int add_jni() {
        return Peers.jniAdd(one, one);
    }

    @Benchmark
    public int add_jna() {
        return Peers.Jna.add(one, one);
    }

    @Benchmark
    public int add_jnr() {
        return Peers.Jnr.LIBRARY.add(one, one);
    }

    @Benchmark
    public int scalar_ours() {
        return Kernels.steps(one);
    }

    @Benchmark
    public int scalar_ffm() throws Throwable {
        return (int) Peers.STEPS.invokeExact(one);
    }

    @Benchmark
    public long string_ours() {
        return Kernels.length(text);
    }

    @Benchmark
    public long string_ffm() throws Throwable {
        try (Arena arena = Arena.ofConfined()) {
            return (long) Peers.LENGTH.invokeExact(arena.allocateFrom(text));
        }
    }

    @Benchmark
    public long string_jni() {
        return Peers.jniLength(text);
    }

    @Benchmark
    public long string_jna() {
        return Peers.Jna.length(text);
    }

    @Benchmark
    public long string_jnr() {
        return Peers.Jnr.LIBRARY.length(text);
    }

    @Benchmark
    public double array_ours() {
        return Kernels.sum(small, 64);
    }

    @Benchmark
    public double array_ffm() throws Throwable {
        try (Arena arena = Arena.ofConfined()) {
            return (double) Peers.SUM.invokeExact(arena.allocateFrom(JAVA_DOUBLE, small), 64);
        }
    }

    @Benchmark
    public double array_jni() {
        return Peers.jniSum(small, 64);
    }

    @Benchmark
    public double array_jna() {
        return Peers.Jna.sum(small, 64);
    }

    @Benchmark
    public double array_jnr() {
        return Peers.Jnr.LIBRARY.sum(small, 64);
    }

    @Benchmark
    public double million_ours() {
        return Kernels.sum_uncopied(million, million.length);
    }

    @Benchmark
    public double million_c() {
        return Peers.sumInC();
    }

    @Benchmark
    public Kernels.Point struct_ours() {
        return Kernels.middle(point, point);
    }

    @Benchmark
    public Kernels.Point struct_ffm() throws Throwable {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment middle = (MemorySegment)
                    Peers.MIDDLE.invokeExact((SegmentAllocator) arena, copy(point, arena), copy(point, arena));
            return new Kernels.Point(middle.get(JAVA_DOUBLE, 0), middle.get(JAVA_DOUBLE, 8));
        }
    }

    @Benchmark
    public int callback_ours() {
        return Kernels.apply(x -> x, one);
    }

    @Benchmark
    public int callback_ffm() throws Throwable {
        return (int) Peers.APPLY.invokeExact(Peers.IDENTITY, one);
    }

    /** What a lambda costs by hand, when it differs from call to call. */
    @Benchmark
    public int callback_ffmFresh() throws Throwable {
        try (Arena arena = Arena.ofConfined()) {
            return (int) Peers.APPLY.invokeExact(Peers.identity(arena), one);
        }
    }

    private static MemorySegment copy(Kernels.Point point, Arena arena) {
        MemorySegment segment = arena.allocate(Peers.POINT);
        segment.set(JAVA_DOUBLE, 0, point.x());
        segment.set(JAVA_DOUBLE, 8, point.y());
        return segment;
    }
}
