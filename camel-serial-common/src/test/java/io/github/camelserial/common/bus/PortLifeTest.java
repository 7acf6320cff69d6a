package io.github.camelserial.common.bus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.bus.scheduler.BusUser;
import io.github.camelserial.common.bus.scheduler.Lease;
import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.error.PortUnavailableException;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.port.Port;
import io.github.camelserial.common.port.PortListener;
import io.github.camelserial.common.port.PortOpener;
import io.github.camelserial.common.sim.Fault;
import io.github.camelserial.common.sim.Faults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PortLifeTest extends BusTestSupport {
    private final AtomicInteger attempts = new AtomicInteger();
    private final AtomicInteger open = new AtomicInteger();
    private volatile boolean present = true;
    private volatile PortListener listener;
    private volatile Runnable onClose = () -> {};

    private Port open(LineSettings settings, PortListener heard) throws IOException {
        attempts.incrementAndGet();
        if (!present) {
            throw new IOException("no adapter");
        }
        listener = heard;
        open.incrementAndGet();
        Port port = wire.open(settings, heard);
        AtomicBoolean closed = new AtomicBoolean();
        return new Port() {
            @Override
            public void write(byte[] bytes) throws IOException {
                port.write(bytes);
            }

            @Override
            public void close() {
                onClose.run();
                if (closed.compareAndSet(false, true)) {
                    open.decrementAndGet();
                }
            }
        };
    }

    @Test
    void thePortOpensWithTheFirstUserAndClosesWithTheLast() {
        start("sim:", this::open, Settings.NONE);
        Lease second = join(new BusUser("second", "toy", Toy.LINE, false, Settings.NONE));
        say(1, "a").join();
        lease.close();
        assertThat(open).hasValue(1);
        second.close();
        assertThat(open).hasValue(0);
        assertThat(attempts).hasValue(1);
    }

    @Test
    void aMissingPortFailsMessagesWithItsReasonAndIsTakenUpLater() {
        present = false;
        start("sim:", this::open, Settings.NONE);
        for (int i = 0; i < 200; i++) {
            assertThat(failure(say(1, "a")))
                    .isInstanceOf(PortUnavailableException.class)
                    .hasMessageContaining("no adapter");
        }
        assertThat(attempts)
                .as("attempts follow the back-off, not the messages")
                .hasValueLessThan(20);
        present = true;
        await().ignoreExceptions().until(() -> say(1, "b").join().reply().equals("1 b"));
    }

    @Test
    void aLostPortIsReportedAndReopened() {
        start("sim:", this::open, Settings.NONE);
        say(1, "a").join();
        List<BusEvent> events = new CopyOnWriteArrayList<>();
        lease.monitor(events::add);
        listener.lost(new IOException("unplugged"));
        await().until(() -> events.size() == 3);
        assertThat(events)
                .containsExactly(
                        new BusEvent.PortUp("sim:"),
                        new BusEvent.PortDown("sim:", "unplugged"),
                        new BusEvent.PortUp("sim:"));
        assertThat(say(1, "b").join().reply()).isEqualTo("1 b");
    }

    @Test
    void stoppingDoesNotWaitForAPortThatWillNotClose() {
        CompletableFuture<Void> stuck = new CompletableFuture<>();
        onClose = stuck::join;
        start("sim:", this::open, Settings.NONE);
        say(1, "a").join();
        lease.close();
        assertThat(open).hasValue(1);
        stuck.complete(null);
        await().until(() -> open.get() == 0);
    }

    @Test
    void aSocketThatStaysSilentIsReplaced() {
        one.powerOff();
        start("tcp://127.0.0.1:1", this::open, Settings.NONE);
        assertThat(failure(say(1, "a"))).isInstanceOf(DeviceTimeoutException.class);
        await().atMost(Duration.ofSeconds(30)).until(() -> attempts.get() == 2 && open.get() == 1);
    }

    @Test
    void theCaptureIsVersionedAndBounded(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("bus1.capture");
        start("sim:?captureSize=4096&capture=" + file);
        IntStream.range(0, 100).forEach(i -> say(1, "a").join());
        say(1, "z").join();
        lease.close();
        Path older = folder.resolve("bus1.capture.1");
        assertThat(Files.size(file) + Files.size(older)).isLessThanOrEqualTo(4096);
        assertThat(Files.readString(file)).startsWith("# camel-serial capture 1\n");
        assertThat(Files.readString(older) + Files.readString(file)).contains("Z > 3c 31 20 7a 3e\n", "Z < 5b\n");
    }

    @Test
    void aCaptureNeverOverwritesAnotherFile(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("notes.txt"), "mine");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> start("sim:?capture=" + file))
                .withMessageContaining("not a capture");
        assertThat(file).hasContent("mine");
    }

    @Test
    void messagesFailAtOnceWhileASilentHostIsBeingDialled() {
        CountDownLatch never = new CountDownLatch(1);
        PortOpener silent = (settings, heard) -> {
            if (attempts.incrementAndGet() > 1) {
                catchThrowable(never::await);
            }
            throw new IOException("no route to host");
        };
        start("sim:", silent, Settings.NONE);
        await().until(() -> attempts.get() == 2);

        assertThat(say(1, "a"))
                .failsWithin(Duration.ofSeconds(10))
                .withThrowableThat()
                .withMessageContaining("no route to host");
    }

    @Test
    void aDeviceThatNeverAnswersIsUnknownAgainAfterAnOutage() {
        start("sim:");
        lease.attach(1, Toy.ToyDriver::new);
        wire.unplug();
        await().until(() -> bus.status().device(new DeviceId("toy", 1)).state() == Status.State.DOWN);

        wire.plugIn();

        await().until(() -> bus.status().device(new DeviceId("toy", 1)).state() == Status.State.UNKNOWN);
    }

    @Test
    void theSimulatedServerGreetsAndClosesIdleConnections() {
        wire.faults(Faults.parse("greeting=1,latency=2ms,idleClose=60ms", 1));
        start("sim:?settle=10ms");
        List<BusEvent> events = new CopyOnWriteArrayList<>();
        lease.monitor(events::add);

        await().until(() ->
                events.stream().anyMatch(BusEvent.PortDown.class::isInstance) && wire.injected(Fault.GREETING) > 1);

        assertThat(events).noneMatch(BusEvent.Received.class::isInstance);
        assertThat(say(1, "a").join().reply()).isEqualTo("1 a");
    }
}
