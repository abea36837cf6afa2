package demo;
import dev.nativeimport.*;
import java.lang.foreign.Arena;
final class Main {
  public static void main(String[] args) {
    NativeImport.install().close();
    NativeModule fast = NativeImport.module(Fast.class);
    Fast.keep(Fast.Step.allocate(n -> n + 1, Arena.global()));
    IO.println(Fast.add(1, 2) + " " + Fast.flip(new Fast.Point(1, 2)) + " " + Fast.apply(n -> 2 * n, 7) + " " + Fast.tripler().apply(3)
        + " " + Fast.one().bits() + " " + Fast.use(5) + " " + fast.as(demo.api.Sums.class).add(2, 3) + " " + fast.call("add", 3, 4));
    IO.println(fast.origin().toString().split(",")[0] + ": bits " + Bits.countOnes(7) + ", away " + Away.twice(new Away.Box(2)));
  }
}
