package io.github.camelserial.bridge;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.error.BusStoppedException;
import io.github.camelserial.common.error.Incident;
import io.micrometer.core.instrument.Counter;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.camel.AsyncProducer;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.model.RouteDefinition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A bus from when this node takes it until it lets go. Nothing of one turn is carried into the next. */
final class ServedBus {

    private static final Logger LOG = LoggerFactory.getLogger(ServedBus.class);
    private static final Executor IN_A_SECOND = CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS);

    private final String name;
    private final CamelContext camel;
    private final SerialBusComponent serial;
    private final @Nullable Path folder;
    private final ExecutorService messageThread;
    private final ExecutorService diskThread;
    private final Outbox outbox;
    private final OpenDevices devices;
    private final WaitingStore store;
    private final MessageDispatcher dispatcher;
    private final Subscription subscription;
    private final BusRoutes routes;
    private final AsyncProducer toDevices;
    private final Acknowledgements acknowledgements = new Acknowledgements();
    private final Counter taken;
    private final AtomicBoolean reviewing = new AtomicBoolean();
    private volatile @Nullable String unstored;
    private volatile boolean closed;

    ServedBus(String name, Node node) throws Exception {
        this.name = name;
        camel = node.camel();
        serial = SerialBusComponent.of(camel);
        Path own = serial.bus(name).spec().stateFolder();
        folder = own == null ? node.store() : own;
        messageThread = BusThreads.single("bridge-" + name);
        diskThread = BusThreads.single("bridge-disk-" + name);
        outbox = new Outbox(name, node);
        devices = new OpenDevices(camel, node.directory(), outbox);
        store = new WaitingStore(folder, name, diskThread);
        toDevices = camel.getEndpoint(BusRoutes.toDevices(name)).createAsyncProducer();
        dispatcher = new MessageDispatcher(node.directory(), devices, store, outbox, messageThread, this::send);
        subscription = node.broker().subscribe(name);
        routes = new BusRoutes(name, subscription, this);
        taken = node.meters().counter("bridge.messages", "bus", name);
    }

    /** Takes up what is stored, and then what the broker has. After a failure, {@link #close} undoes it. */
    void open() throws Exception {
        // Its lock keeps the port closed for as long as another node has the bus.
        SortedMap<Long, WaitingStore.Entry> waiting = store.open();
        devices.openKnown(name, folder);
        toDevices.start();
        CompletableFuture<Void> routed = new CompletableFuture<>();
        messageThread.execute(() -> {
            dispatcher.waiting().restore(waiting);
            routed.join();
        });
        try {
            camel.addRoutes(routes);
        } finally {
            routed.complete(null);
        }
    }

    /** Why messages do not flow, or null. */
    @Nullable
    String problem() {
        String failure = unstored;
        return failure == null ? subscription.problem() : failure;
    }

    /** Does what is due by now. It does not wait. */
    void upkeep() {
        subscription.upkeep();
        if (reviewing.compareAndSet(false, true)) {
            messageThread.execute(() -> {
                reviewing.set(false);
                dispatcher.review();
            });
        }
    }

    /** Leaves further messages to the broker. */
    void pause() {
        subscription.pause();
        acknowledgements.takeNoMore();
    }

    /** Lets the messages that were taken reach the store, until that {@link System#nanoTime()}, and the devices go. */
    void drain(long deadline) throws InterruptedException {
        acknowledgements.finish(deadline);
        closed = true;
        dispatcher.close();
        outbox.stopRetrying();
        devices.close();
    }

    /** Closes the port, and then the store. */
    void close() {
        try (store) {
            for (RouteDefinition route : List.copyOf(routes.getRouteCollection().getRoutes())) {
                if (camel.getRoute(route.getId()) != null) {
                    camel.getRouteController().stopRoute(route.getId());
                    camel.removeRoute(route.getId());
                }
            }
            subscription.close();
            toDevices.stop();
            BusThreads.finish(messageThread, diskThread);
            outbox.close();
            serial.forgetWanted(name);
        } catch (Exception e) {
            LOG.warn("Bus {} was not let go of cleanly: {}", name, Failure.of(e).message());
        }
    }

    Acknowledgements.@Nullable Receipt take(Runnable acknowledgement) throws InterruptedException {
        taken.increment();
        return acknowledgements.take(acknowledgement);
    }

    /** Ends once all that the bus has taken is on the disk, however many tries that takes. */
    CompletableFuture<Void> stored() {
        return CompletableFuture.allOf(serial.stored(name), store.stored())
                .thenRun(() -> unstored = null)
                .exceptionallyCompose(failure -> {
                    unstored = "it cannot store its messages: "
                            + Failure.of(failure).message();
                    return closed
                            ? CompletableFuture.failedFuture(failure)
                            : CompletableFuture.runAsync(() -> {}, IN_A_SECOND).thenCompose(later -> stored());
                });
    }

    /** Fails once the bus is let go of, since that may be the reason: the message then stays with the broker. */
    CompletionStage<?> giveUp(Inbound message, String reason) {
        return closed
                ? CompletableFuture.failedFuture(new IllegalStateException(reason))
                : outbox.giveUp(message, reason);
    }

    ExecutorService messageThread() {
        return messageThread;
    }

    MessageDispatcher dispatcher() {
        return dispatcher;
    }

    OpenDevices devices() {
        return devices;
    }

    private CompletableFuture<Exchange> send(Request request) {
        Exchange exchange = toDevices.getEndpoint().createExchange();
        exchange.setProperty(BusRoutes.REQUEST, request);
        if (closed) {
            exchange.setException(new BusStoppedException(
                    Incident.unsent(name, request.target().device(), "message")));
            return CompletableFuture.completedFuture(exchange);
        }
        return toDevices.processAsync(exchange);
    }
}
