package io.github.camelserial.server.bridge;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.bus.BusStatus;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Status;
import io.github.camelserial.common.error.StateNotStoredException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** Takes a broker's texts and commands into the logs of devices, and has each acknowledged once it is stored. */
abstract class ServedDevices extends Served {
    final SerialBusComponent serial;

    /** The acknowledgements that wait for the store to work again. */
    private final Queue<CompletableFuture<?>> unstored = new ConcurrentLinkedQueue<>();

    ServedDevices(Channel channel, Node node) {
        super(channel, node);
        serial = SerialBusComponent.of(node.camel());
    }

    /** Puts a request into that device's log, or throws the reason why it cannot be addressed. */
    abstract CompletableFuture<Exchange> deliver(Request request, Target device);

    /** Where the device hangs that a sender has named; empty if it no longer does. */
    abstract Optional<Target> locate(Target named);

    /** Those that it has sent to. */
    abstract Collection<String> buses();

    @Override
    @SuppressWarnings("FutureReturnValueIgnored")
    final void upkeep() {
        Map<String, BusStatus> statuses = new HashMap<>();
        reports.review(named -> locate(named)
                .map(device -> {
                    BusStatus status = statuses.computeIfAbsent(
                            device.bus(), bus -> serial.bus(bus).status());
                    return status.line().state() == Status.State.DOWN
                            || status.device(device.id()).state() == Status.State.DOWN;
                })
                .orElse(true));
        List<CompletableFuture<?>> waiting =
                Stream.generate(unstored::poll).takeWhile(Objects::nonNull).toList();
        if (!waiting.isEmpty()) {
            CompletableFuture.allOf(buses().stream().map(serial::stored).toArray(CompletableFuture<?>[]::new))
                    .whenComplete((done, failure) -> {
                        storeFailure =
                                failure == null ? null : Failure.of(failure).message();
                        waiting.forEach(failure == null ? each -> each.complete(null) : unstored::add);
                    });
        }
    }

    /** The result ends once the message is stored or given up. {@code only} narrows a broadcast to one address. */
    final CompletableFuture<?> send(Inbound message, Redelivery redelivery, @Nullable String only) {
        Request request;
        try {
            request = new Request(message, redelivery);
        } catch (IllegalArgumentException e) {
            return giveUp(message, e);
        }
        reports.expect(request);
        try {
            return deliver(request, only == null ? request.target : request.target.at(only))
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
}
