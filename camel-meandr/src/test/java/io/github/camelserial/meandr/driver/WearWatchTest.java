package io.github.camelserial.meandr.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WearWatchTest {
    private static List<Duration> warnings(int writes, Duration apart) {
        WearWatch watch = new WearWatch();
        return IntStream.range(0, writes)
                .mapToObj(i -> watch.wrote(1, 1, i * apart.toNanos()))
                .flatMap(Optional::stream)
                .toList();
    }

    @Test
    void aWriteASecondIsWarnedAboutOnce() {
        assertThat(warnings(1000, Duration.ofSeconds(1))).containsExactly(Duration.ofSeconds(100_000));
    }

    @Test
    void aWriteAnHourIsFine() {
        assertThat(warnings(1000, Duration.ofHours(1))).isEmpty();
    }
}
