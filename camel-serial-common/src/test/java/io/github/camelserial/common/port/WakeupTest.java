package io.github.camelserial.common.port;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class WakeupTest {
    private final Thread owner = Thread.currentThread();
    private final Wakeup wakeup = new Wakeup(owner);

    @Test
    void signalsBeforeTheWaitEndItOnce() {
        wakeup.signal();
        wakeup.signal();
        assertThat(wakeup.await(inAMinute())).isTrue();
        assertThat(wakeup.await(System.nanoTime())).isFalse();
    }

    @Test
    void wakesItsSleepingOwner() {
        CompletableFuture<Void> visitor = CompletableFuture.runAsync(() -> {
            await().until(() -> owner.getState() == Thread.State.TIMED_WAITING);
            wakeup.signal();
        });
        long deadline = inAMinute();
        assertThat(wakeup.await(deadline)).isTrue();
        assertThat(deadline - System.nanoTime()).isPositive();
        visitor.join();
    }

    @Test
    void sleepsUntilTheDeadlineIfNobodySignals() {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(5);
        assertThat(wakeup.await(deadline)).isFalse();
        assertThat(System.nanoTime() - deadline).isNotNegative();
    }

    @Test
    void anInterruptEndsTheWaitAndStaysSet() {
        owner.interrupt();
        assertThat(wakeup.await(inAMinute())).isFalse();
        assertThat(Thread.interrupted()).isTrue();
    }

    private static long inAMinute() {
        return System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
    }
}
