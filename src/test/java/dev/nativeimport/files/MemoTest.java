package dev.nativeimport.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MemoTest {
    @Test
    void aKeyHasItsLastValueHoweverManyCameBefore() {
        Memo<Integer> memo = new Memo<>(10_000);
        IntStream.range(0, 5000).forEach(i -> memo.put("key" + i, 0));
        IntStream.range(0, 5000).forEach(i -> memo.put("key" + i, i));
        assertThat(IntStream.range(0, 5000)).allMatch(i -> i.equals(memo.get("key" + i)));
        assertThat(memo.get("other")).isNull();
    }

    @Test
    void itForgetsPastItsLimit() {
        Memo<Integer> memo = new Memo<>(100);
        IntStream.range(0, 10_000).forEach(i -> memo.put("key" + i, i));
        assertThat(IntStream.range(0, 10_000).filter(i -> memo.get("key" + i) != null))
                .hasSizeLessThan(3000);
    }
}
