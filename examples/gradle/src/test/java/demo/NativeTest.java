package demo;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class NativeTest {
    @Test
    public void theGeneratedClassWorks() {
        assertEquals(2, Stats.mean(new double[] {1, 3}, 2), 0);
    }

    @Test
    public void theDeclaredClassWorks() {
        assertEquals(64, Bits.countOnes(-1));
    }
}
