package demo;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class StatsTest {
    @Test
    void theGeneratedClassWorks() {
        assertEquals(2, Stats.mean(new double[] {1, 3}, 2));
    }
}
