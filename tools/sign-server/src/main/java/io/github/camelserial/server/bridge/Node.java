package io.github.camelserial.server.bridge;

import io.github.camelserial.signs.SignsEndpoint;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;

/**
 * What the buses of one process share.
 *
 * @param store the folder for buses that name none of their own; null to keep all in memory
 * @param network null if the server has none
 * @param notes takes lines for the person who runs the bridge
 */
record Node(
        CamelContext camel,
        Broker broker,
        DeviceDirectory directory,
        MeterRegistry meters,
        @Nullable Path store,
        @Nullable SignsEndpoint network,
        Consumer<String> notes) {
    /** Whether it is for a sign by its id, which a bus of the same name must leave alone. */
    boolean isForNetwork(Inbound message) {
        return network != null && message.heading().device().equals(Heading.BY_ID);
    }
}
