package demo;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class BitsTest {
    @Test
    void theDeclaredClassWorks() {
        assertEquals(64, Bits.countOnes(-1));
    }
}
