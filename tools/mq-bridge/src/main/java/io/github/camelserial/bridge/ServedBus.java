package io.github.camelserial.bridge;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.bus.Bus;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.error.StateNotStoredException;
import io.micrometer.core.instrument.Counter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A bus from when this node takes it until it lets go. Nothing of one turn is carried into the next. */
final class ServedBus {

    private static final Logger LOG = LoggerFactory.getLogger(ServedBus.class);

    /** A disk that hangs gives no error. */
    private static final Duration STUCK = Duration.ofSeconds(20);

    private final String name;
    private final Node node;
    private final SerialBusComponent serial;
    private final Bus bus;
    private final @Nullable Path folder;
    private final Reports reports;
    private final OpenDevices devices;
    private final WaitingFile released;
    private final Counter taken;

    /** The acknowledgements that wait for the store to work again. */
    private final Queue<CompletableFuture<?>> unstored = new ConcurrentLinkedQueue<>();

    private final AtomicInteger unsettled = new AtomicInteger();
    private volatile long lastProgress = System.nanoTime();
    private volatile @Nullable String storeFailure;
    private volatile @Nullable Subscription subscription;
    private volatile boolean closed;

    ServedBus(String name, Node node) {
        this.name = name;
        this.node = node;
        serial = SerialBusComponent.of(node.camel());
        bus = serial.bus(name);
        folder = bus.spec().stateFolder() == null ? node.store() : bus.spec().stateFolder();
        reports = new Reports(name, node);
        devices = new OpenDevices(name, node, reports);
        released = new WaitingFile(folder, name);
        taken = node.meters().counter("bridge.messages", "bus", name);
    }

    /** Takes up what is stored, and then what the broker has. After a failure, {@link #close} undoes it. */
    void open() throws IOException {
        // Its lock keeps the port closed for as long as another node has the bus.
        released.open(node.broker().speaksJms());
        List<String> stored = DeviceDirectory.KINDS.stream()
                .filter(kind -> folder != null && Files.exists(folder.resolve(name + "." + kind + ".state")))
                .toList();
        devices.openKnown(stored);
        released.handOver(this::send, reports);
        subscription = node.broker().subscribe(name, !stored.isEmpty(), (message, redelivery) -> {
            taken.increment();
            lastProgress = unsettled.get() == 0 ? System.nanoTime() : lastProgress;
            unsettled.incrementAndGet();
            return send(message, redelivery, null).whenComplete((done, failure) -> {
                lastProgress = System.nanoTime();
                unsettled.decrementAndGet();
            });
        });
    }

    /** Why no messages arrive, or null. */
    @Nullable
    String subscriptionProblem() {
        return Objects.requireNonNull(subscription).problem();
    }

    /** Why messages do not flow, or null. */
    @Nullable
    String problem() {
        String failure = storeFailure;
        if (failure == null && unsettled.get() > 0 && System.nanoTime() - lastProgress > STUCK.toNanos()) {
            failure = "none has been stored for " + STUCK.toSeconds() + " s";
        }
        return failure == null ? subscriptionProblem() : "it cannot store its messages: " + failure;
    }

    int waiting() {
        return bus.status().line().queueDepth();
    }

    /** Does what is due by now. It does not wait. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void upkeep() {
        reports.review(bus);
        List<CompletableFuture<?>> waiting =
                Stream.generate(unstored::poll).takeWhile(Objects::nonNull).toList();
        if (!waiting.isEmpty()) {
            serial.stored(name).whenComplete((done, failure) -> {
                storeFailure = failure == null ? null : Failure.of(failure).message();
                waiting.forEach(failure == null ? each -> each.complete(null) : unstored::add);
            });
        }
    }

    /** Leaves further messages to the broker. The result ends once those that were taken are settled. */
    CompletableFuture<?> pause() {
        Subscription present = subscription;
        return present == null ? CompletableFuture.completedFuture(null) : present.stop();
    }

    /** Closes the port, and then the store. */
    void close() {
        closed = true;
        try (released) {
            devices.close();
            reports.close();
            serial.forgetWanted(name);
        } catch (IOException | RuntimeException e) {
            LOG.warn("Bus {} was not let go of cleanly: {}", name, Failure.of(e).message());
        }
    }

    /** The result ends once the message is stored or given up. {@code only} narrows a broadcast to one address. */
    private CompletableFuture<?> send(Inbound message, Redelivery redelivery, @Nullable String only) {
        Request request;
        try {
            request = new Request(message, redelivery);
        } catch (IllegalArgumentException e) {
            return giveUp(message, e);
        }
        reports.expect(request);
        try {
            return devices.send(request, only == null ? request.target : request.target.at(only))
                    .thenCompose(exchange -> settle(request, exchange));
        } catch (RuntimeException e) {
            return giveUp(reports.owed(request), e);
        }
    }

    private CompletableFuture<?> settle(Request request, Exchange exchange) {
        Exception failure = exchange.getException();
        if (failure != null && !(failure instanceof StateNotStoredException)) {
            return giveUp(reports.owed(request), failure);
        } else if (request.wasUnsafe()) {
            return reports.giveUp(reports.owed(request), Reports.UNKNOWN);
        } else if (request.wasRepeat()) {
            reports.ignore(request);
        } else if (!request.isQueued()) {
            reports.answer(reports.owed(request), Outcome.UNCHANGED.name(), request.replyIn(exchange));
        } else {
            request.entered();
        }
        CompletableFuture<?> stored = new CompletableFuture<>();
        if (failure == null) {
            stored.complete(null);
        } else {
            unstored.add(stored);
        }
        return stored;
    }

    /** Fails once the bus is let go of, since that may be the reason: the message then stays with the broker. */
    private CompletableFuture<?> giveUp(Inbound message, Exception reason) {
        return closed
                ? CompletableFuture.failedFuture(reason)
                : reports.giveUp(message, Failure.of(reason).message());
    }
}
