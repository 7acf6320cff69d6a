package io.github.camelserial.common.bus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.error.SerialBusException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** A poll that fails although its device is there. */
class FailingPollTest extends BusTestSupport {
    private final AtomicInteger polls = new AtomicInteger();

    /** Its second, third and fifth polls fail. */
    private final class Moody extends Driver<Toy.Say> {
        private final Chore poll = chore("poll", line -> {
            if (List.of(2, 3, 5).contains(polls.incrementAndGet())) {
                throw new IllegalStateException("poll " + polls.get());
            }
        });

        Moody(Device device) {
            super(device, Settings.NONE.with(Setting.TIMEOUT, Duration.ofSeconds(1)));
        }

        @Override
        public Task task(Toy.Say command, Settings settings) {
            return Task.of(command, line -> Result.SENT);
        }

        @Override
        protected void configure() {
            poll.every(device.hasConsumer() ? Duration.ofMillis(10) : Duration.ZERO);
        }
    }

    @Test
    void isReportedOnceUntilOneSucceeds() {
        List<RuntimeException> failures = new CopyOnWriteArrayList<>();
        start("sim:");
        lease.attach(1, Moody::new);
        lease.watchFailures(failures::add);
        lease.subscribe(1, (source, event, time) -> {});

        await().until(() -> polls.get() > 5);
        assertThat(failures)
                .hasOnlyElementsOfType(SerialBusException.class)
                .extracting(failure -> failure.getCause().getMessage())
                .containsExactly("poll 2", "poll 5");
    }
}
