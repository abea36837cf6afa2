package demo;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class StatsTest {
    @Test
    void theGeneratedClassWorks() {
        assertEquals(2, Stats.mean(new double[] {1, 3}, 2));
    }

    @Test
    void theMeanOfARunIsItsMiddle() {
        double[] values = new double[99];
        Samples.count_up(values, values.length);
        assertEquals(50, Stats.mean(values, values.length));
    }
}
