package io.github.camelserial.serialctl.survey;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.bus.BusEvent;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.scheduler.BusUser;
import io.github.camelserial.common.bus.scheduler.Lease;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.error.PortUnavailableException;
import io.github.camelserial.common.error.SerialBusException;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.serialctl.Sender;
import io.github.camelserial.serialctl.Session;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A port that is held open with one set of options, while endpoints come and go. */
final class OpenPort implements AutoCloseable {

    /** Some device servers dial only once a minute. */
    private static final Duration PATIENCE = Duration.ofSeconds(70);

    final TrafficLog traffic;

    private final Session session;
    private final @Nullable Lease holder;

    /**
     * How a message has ended.
     *
     * @param reply that of a query
     * @param failure null if it went well
     * @param acknowledged whether the device has confirmed it
     * @param traffic since the message before
     */
    record Ending(
            @Nullable Object reply,
            @Nullable SerialBusException failure,
            boolean acknowledged,
            TrafficLog.Stretch traffic) {

        /** Whether the device has understood. A refusal for damage says that something is there, but not how it is set. */
        boolean isAnswer() {
            return failure == null || (failure instanceof DeviceRefusedException refusal && !refusal.worthRepeating());
        }
    }

    /** @throws IOException if the port cannot be opened */
    OpenPort(String bus, Uri port, LineSettings line) throws IOException, InterruptedException {
        traffic = new TrafficLog(line);
        session = new Session(Map.of(bus, port.toString()));
        Lease lease = null;
        try {
            session.context.start();
            lease = SerialBusComponent.of(session.context)
                    .resolve(bus)
                    .acquire(new BusUser("survey", "survey", null, false, Settings.NONE), own -> own.monitor(traffic));
            BusEvent state = traffic.awaitPort(PATIENCE, port.base().startsWith("listen:"));
            if (!(state instanceof BusEvent.PortUp)) {
                throw new IOException(
                        state instanceof BusEvent.PortDown down ? down.reason() : port.base() + " does not open");
            }
            holder = lease;
        } catch (IOException | InterruptedException | RuntimeException e) {
            close(lease);
            throw e;
        }
    }

    /**
     * Sends the body, or without one the endpoint's harmless command. The driver ends with the message, so that it
     * cannot act on what the device reports.
     */
    Ending send(Uri uri, @Nullable Object body) throws Exception {
        DeviceEndpoint<?, ?> endpoint = (DeviceEndpoint<?, ?>) session.endpoint(uri.toString());
        try (Sender sender = new Sender(endpoint)) {
            Map<String, Object> result = sender.send(body == null ? endpoint.harmlessCommand() : body, Map.of());
            return new Ending(result.get("reply"), null, "ACKNOWLEDGED".equals(result.get("outcome")), traffic.take());
        } catch (SerialBusException e) {
            if (e instanceof PortUnavailableException
                    && !(traffic.awaitPort(Duration.ofSeconds(10), true) instanceof BusEvent.PortUp)) {
                throw e;
            }
            return new Ending(null, e, false, traffic.take());
        }
    }

    @Override
    public void close() {
        close(holder);
    }

    private void close(@Nullable Lease lease) {
        if (lease != null) {
            lease.close();
        }
        session.close();
    }
}
