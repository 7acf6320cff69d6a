package io.github.camelserial.common.bus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.bus.scheduler.BusUser;
import io.github.camelserial.common.error.PortUnavailableException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

/** What others do on the bus's thread must not leave an exchange hanging. */
class WorkerFaultsTest extends BusTestSupport {

    @Test
    void aListenerThatThrowsHarmsNeitherTheBusNorOtherListeners() {
        start("sim:");
        say(1, "a").join();
        bus.monitor(event -> {
            throw new AssertionError("a listener's own fault");
        });
        List<BusEvent> events = new CopyOnWriteArrayList<>();
        bus.monitor(events::add);
        wire.unplug();
        await().until(() -> events.stream().anyMatch(BusEvent.PortDown.class::isInstance));
        assertThat(failure(say(1, "b"))).isInstanceOf(PortUnavailableException.class);
        wire.plugIn();
        await().ignoreExceptions().until(() -> say(1, "c").join().reply().equals("1 c"));
    }

    @Test
    void aWorkerThatEndsFailsItsMessagesAndItsHealth() {
        start("sim:");
        CompletableFuture<Result> hold = holdTheLine();
        lease.attach(1, Toy.ToyDriver::new);
        Task fatal = Task.of(new Toy.Say("fatal", true), line -> {
            throw new StackOverflowError();
        });
        List<CompletableFuture<Result>> waiting = List.of(lease.submit(1, fatal, Priority.NORMAL), say(1, "behind"));
        hold.complete(Result.SENT);
        waiting.forEach(message -> assertThat(failure(message)).hasMessageContaining("StackOverflowError"));
        assertThat(failure(say(2, "later"))).hasMessageContaining("the bus's thread has ended");
        assertThat(bus.status().line().state()).isEqualTo(Status.State.DOWN);
        assertThat(bus.status().line().reason()).contains("StackOverflowError");

        lease.close();
        lease = join(new BusUser("again", "toy", Toy.LINE, false, Settings.NONE));
        assertThat(say(1, "again").join().reply()).isEqualTo("1 again");
    }
}
