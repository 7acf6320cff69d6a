package io.github.camelserial.common.port;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class DoorbellTest {
    private final Thread owner = Thread.currentThread();
    private final Doorbell bell = new Doorbell(owner);

    @Test
    void ringsBeforeTheWaitEndItOnce() {
        bell.ring();
        bell.ring();
        assertThat(bell.await(inAMinute())).isTrue();
        assertThat(bell.await(System.nanoTime())).isFalse();
    }

    @Test
    void aLookUsesUpTheRing() {
        bell.ring();
        assertThat(bell.hasRung()).isTrue();
        assertThat(bell.hasRung()).isFalse();
    }

    @Test
    void wakesItsSleepingOwner() {
        CompletableFuture<Void> visitor = CompletableFuture.runAsync(() -> {
            await().until(() -> owner.getState() == Thread.State.TIMED_WAITING);
            bell.ring();
        });
        long deadline = inAMinute();
        assertThat(bell.await(deadline)).isTrue();
        assertThat(deadline - System.nanoTime()).isPositive();
        visitor.join();
    }

    @Test
    void sleepsUntilTheDeadlineIfNobodyRings() {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(5);
        assertThat(bell.await(deadline)).isFalse();
        assertThat(System.nanoTime() - deadline).isNotNegative();
    }

    @Test
    void anInterruptEndsTheWaitAndStaysSet() {
        owner.interrupt();
        assertThat(bell.await(inAMinute())).isFalse();
        assertThat(Thread.interrupted()).isTrue();
    }

    private static long inAMinute() {
        return System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
    }
}
