package io.github.camelserial.server.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FailedLoginsTest {
    private final AtomicLong seconds = new AtomicLong();
    private final FailedLogins failures = new FailedLogins(() -> TimeUnit.SECONDS.toNanos(seconds.get()));

    @Test
    void thePauseDoublesUpToAMinute() {
        List<Long> pauses = new ArrayList<>();
        for (int guess = 0; guess < 11; guess++) {
            failures.failed("desk", "a");
            pauses.add(failures.pause("desk", "a").toSeconds());
            seconds.addAndGet(pauses.get(guess));
        }

        assertThat(pauses).containsExactly(0L, 0L, 1L, 2L, 4L, 8L, 16L, 32L, 60L, 60L, 60L);
    }

    @Test
    void anAddressThatTriesManyNamesWaitsToo() {
        IntStream.range(0, 20).forEach(name -> failures.failed("user" + name, "a"));
        failures.succeeded("guest", "a");

        assertThat(failures.pause("desk", "a")).isPositive();
        assertThat(failures.pause("desk", "b")).isZero();
    }
}
