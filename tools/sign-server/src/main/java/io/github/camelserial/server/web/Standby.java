package io.github.camelserial.server.web;

import io.github.camelserial.cli.Parts;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.signs.SignsEndpoint;
import io.github.camelserial.view.HttpPort;
import io.vertx.core.Handler;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** On a node that does not run the network, sends the user on to the one that does. */
final class Standby implements Handler<RoutingContext> {
    private static final Duration UPKEEP = Duration.ofMillis(250);

    private final SignsEndpoint network;
    private final String own;

    /** Where the active node leaves its address, in a cluster with a folder. */
    private final @Nullable Path note;

    Standby(SignsEndpoint network, @Nullable Path shared, String own, Parts parts) {
        this.network = network;
        this.own = own;
        note = shared == null ? null : shared.resolve("signs-" + network.networkName() + ".address");
        if (note != null) {
            parts.every(UPKEEP, this::leaveAddress);
        }
    }

    /** The page cannot follow a redirect to another origin, so it is told where to go. */
    @Override
    public void handle(RoutingContext request) {
        if (network.findNetwork().isPresent()) {
            request.next();
            return;
        }
        Optional<String> active =
                network.standing().activeNode().get().or(this::noted).filter(address -> !address.equals(own));
        if (active.isEmpty()) {
            request.response().putHeader("Retry-After", "2").putHeader("Refresh", "2");
            HttpPort.refuse(
                    request,
                    503,
                    "no node runs the network at present; /health says whether ZooKeeper or the database is away");
            return;
        }
        request.response()
                .putHeader("Location", active.get() + request.request().uri().replaceFirst("^/+", ""));
        HttpPort.answer(
                request,
                request.request().getHeader("X-Requested-With") == null ? 307 : 503,
                "application/json",
                Json.write(Map.of("error", "this node is a standby", "activeNode", active.get())));
    }

    private void leaveAddress() {
        try {
            if (note != null && network.findNetwork().isPresent() && !noted().equals(Optional.of(own))) {
                Files.writeString(note, own);
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(Standby.class).debug("{} is written again", note, e);
        }
    }

    private Optional<String> noted() {
        try {
            return note == null
                    ? Optional.empty()
                    : Optional.of(Files.readString(note)).filter(address -> address.matches("https?://\\S+/"));
        } catch (IOException none) {
            return Optional.empty();
        }
    }
}
