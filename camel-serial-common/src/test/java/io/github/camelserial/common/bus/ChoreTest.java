package io.github.camelserial.common.bus;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class ChoreTest {
    private static final Duration HOUR = Duration.ofHours(1);

    private final Chore chore = new Chore("poll", line -> {}, () -> {});

    @Test
    void repeatsKeepTheirBeat() {
        chore.every(HOUR);
        long first = chore.due();
        chore.run(null);
        assertThat(chore.due() - first).isEqualTo(HOUR.toNanos());
    }

    @Test
    void aRequestedRunStartsANewBeat() {
        chore.every(HOUR);
        chore.request();
        long before = System.nanoTime();
        chore.run(null);
        assertThat(chore.due() - HOUR.toNanos() - before).isBetween(0L, System.nanoTime() - before);
    }

    @Test
    void missedBeatsAreNotMadeUpFor() {
        chore.every(Duration.ofNanos(1));
        long before = System.nanoTime();
        chore.run(null);
        assertThat(chore.due() - before).isPositive();
    }
}
