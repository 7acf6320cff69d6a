package io.github.camelserial.common.bus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.bus.scheduler.BusUser;
import io.github.camelserial.common.bus.scheduler.Lease;
import io.github.camelserial.common.frame.Scan;
import io.github.camelserial.common.log.Delivery;
import io.github.camelserial.common.log.LoggedMessage;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.model.Clocks;
import io.github.camelserial.common.model.Deadline;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** What the bus's thread does between conversations. */
class UpkeepTest extends BusTestSupport {

    /** Asks to be looked at again after that time, and counts the looks. */
    private static final class Sleeper extends Driver<Toy.Say> {
        final AtomicInteger looks = new AtomicInteger();
        private final Duration sleep;

        Sleeper(Device device, Duration sleep) {
            super(device, Settings.NONE);
            this.sleep = sleep;
        }

        @Override
        public Task task(Toy.Say command, Settings settings) {
            throw new UnsupportedOperationException();
        }

        @Override
        protected Deadline runUpkeep() {
            looks.incrementAndGet();
            return Deadline.after(Clocks.SYSTEM.now(), sleep);
        }
    }

    @Test
    void oneDevicesAlarmWakesNoOther() {
        start("sim:");
        Sleeper sound = lease.attach(5, device -> new Sleeper(device, Duration.ofHours(1)));
        Sleeper light = lease.attach(6, device -> new Sleeper(device, Duration.ofMillis(1)));
        say(1, "the port is open").join();
        int before = sound.looks.get();
        int awaited = light.looks.get() + 50;

        await().until(() -> light.looks.get() > awaited);

        assertThat(sound.looks).hasValueBetween(1, before + 1);
    }

    @Test
    void aQueuedMessageGetsNoFurtherStepOnceItsTypeHasLeftTheBus() {
        start("sim:");
        Lease leaving = join(new BusUser("other:bus1", "other", Toy.LINE, false, Settings.NONE));
        leaving.attach(4, Toy.ToyDriver::new);
        AtomicInteger steps = new AtomicInteger();
        Toy.Say command = new Toy.Say("endless", true);
        Task endless = Task.of(command, line -> {
            steps.incrementAndGet();
            line.listen(input -> Scan.noise(input.length()), frame -> false, Duration.ofMillis(20));
            return null;
        });
        LoggedMessage.Queued<Command> queued = new LoggedMessage.Queued<>(1, "m", null, List.of(command), false, null);
        leaving.submit(
                4,
                new Delivery<>(
                        new LoggedMessage<>(Priority.NORMAL, Settings.NONE, null, null, true, queued),
                        endless,
                        leaving));
        await().until(() -> steps.get() > 1);

        leaving.close();
        int before = steps.get();
        say(1, "the bus goes on").join();

        assertThat(steps).hasValue(before);
    }

    @Test
    void messagesThatAreSentTogetherAreTakenInTogether() {
        start("sim:");
        Sleeper clock = lease.attach(6, device -> new Sleeper(device, Duration.ofMillis(1)));
        say(1, "the port is open").join();

        CompletableFuture<Result> second = bus.together(() -> {
            say(1, "first");
            int awaited = clock.looks.get() + 50;
            await().until(() -> clock.looks.get() > awaited);
            assertThat(log).containsExactly("1 the port is open");
            return say(1, "second");
        });

        second.join();
        assertThat(log).containsExactly("1 the port is open", "1 first", "1 second");
    }
}
