package io.github.camelserial.common.bus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.camelserial.common.bus.scheduler.BusUser;
import io.github.camelserial.common.bus.scheduler.Lease;
import io.github.camelserial.common.bus.scheduler.SharedBus;
import io.github.camelserial.common.bus.wire.PortDefinition;
import io.github.camelserial.common.frame.Scan;
import io.github.camelserial.common.message.Event;
import io.github.camelserial.common.model.Clocks;
import io.github.camelserial.common.port.PortOpener;
import io.github.camelserial.common.port.PortSpec;
import io.github.camelserial.common.port.ThreadSource;
import io.github.camelserial.common.sim.SimulatedWire;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;

/** A bus without Camel, with three toy devices on a simulated wire. */
abstract class BusTestSupport {
    final List<String> log = new CopyOnWriteArrayList<>();
    final List<String> written = new CopyOnWriteArrayList<>();
    final SimulatedWire wire = new SimulatedWire();
    final Toy.Simulator one = wire.add(new Toy.Simulator(1, log));
    final Toy.Simulator two = wire.add(new Toy.Simulator(2, log));
    final Toy.Simulator three = wire.add(new Toy.Simulator(3, log));
    final List<Lease> leases = new ArrayList<>();
    SharedBus bus;
    Lease lease;

    void start(String port) {
        start(port, wire, Settings.NONE);
    }

    void start(String port, PortOpener opener, Settings settings) {
        bus = new SharedBus(
                "bus1", new PortDefinition(PortSpec.parse(port), opener, ThreadSource.PLAIN), Clocks.SYSTEM);
        bus.monitor(event -> {
            if (event instanceof BusEvent.Sent sent) {
                written.add(sent.bytes().toLatin1());
            }
        });
        lease = join(new BusUser("toy:bus1", "toy", Toy.LINE, false, settings));
    }

    Lease join(BusUser user) {
        Lease joined = bus.acquire(user, opened -> {});
        leases.add(joined);
        return joined;
    }

    @AfterEach
    void stop() {
        leases.forEach(Lease::close);
    }

    CompletableFuture<Result> say(int address, String text) {
        return submit(address, new Toy.Say(text, true), Priority.NORMAL);
    }

    CompletableFuture<Result> submit(int address, Toy.Say command, Priority priority) {
        return lease.submit(address, lease.attach(address, Toy.ToyDriver::new).task(command, Settings.NONE), priority);
    }

    /** Occupies the line, so that messages pile up, until the future that it returns is completed. */
    CompletableFuture<Result> holdTheLine() {
        CompletableFuture<Result> held = new CompletableFuture<>();
        CompletableFuture<Result> release = new CompletableFuture<>();
        lease.attach(9, Toy.ToyDriver::new);
        Task task = Task.of(new Toy.Say("hold", true), line -> {
            held.complete(Result.SENT);
            while (!release.isDone()) {
                line.listen(input -> Scan.noise(input.length()), frame -> false, Duration.ofMillis(1));
            }
            return release.join();
        });
        lease.submit(9, task, Priority.NORMAL);
        held.join();
        return release;
    }

    List<Event> eventsOf(int address) {
        List<Event> events = new CopyOnWriteArrayList<>();
        lease.attach(address, Toy.ToyDriver::new);
        lease.subscribe(address, (source, event, time) -> events.add(event));
        return events;
    }

    static Throwable failure(CompletableFuture<Result> future) {
        Throwable thrown = catchThrowable(future::join);
        assertThat(thrown).as("a failure").isNotNull();
        return thrown.getCause();
    }
}
