package bench;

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
        return Ffm.add(one, one);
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
        return Ffm.steps(one);
    }

    @Benchmark
    public long string_ours() {
        return Kernels.length(text);
    }

    @Benchmark
    public long string_ffm() throws Throwable {
        return Ffm.length(text);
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
        return Ffm.sum(small, 64);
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
        return Ffm.middle(point, point);
    }

    @Benchmark
    public int callback_ours() {
        return Kernels.apply(x -> x, one);
    }

    @Benchmark
    public int callback_ffm() throws Throwable {
        return Ffm.applyIdentity(one);
    }

    @Benchmark
    public int callback_ffmFresh() throws Throwable {
        return Ffm.applyFresh(one);
    }
}
