package io.github.camelserial.bridge;

import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;

/**
 * What the buses of one process share.
 *
 * @param store the folder for buses that name none of their own; null to keep all in memory
 * @param notes takes lines for the person who runs the bridge
 */
record Node(
        CamelContext camel,
        Broker broker,
        DeviceDirectory directory,
        MeterRegistry meters,
        @Nullable Path store,
        Consumer<String> notes) {}
