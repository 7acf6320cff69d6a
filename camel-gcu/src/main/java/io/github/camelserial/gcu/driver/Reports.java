package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.bus.Device;
import io.github.camelserial.gcu.protocol.GcuEvent;
import io.github.camelserial.gcu.protocol.LinesChanged;
import io.github.camelserial.gcu.protocol.SignError;
import io.github.camelserial.gcu.protocol.TextOverflow;
import java.util.HashSet;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Passes a sign's telegrams to its consumers. Where it has none, the first of each kind of fault goes to the log. */
final class Reports {
    private static final Logger LOG = LoggerFactory.getLogger(Reports.class);

    private final Device device;
    private final Set<Class<?>> logged = new HashSet<>();

    Reports(Device device) {
        this.device = device;
    }

    void pass(GcuEvent event) {
        boolean fault = event instanceof SignError || event instanceof LinesChanged || event instanceof TextOverflow;
        if (fault && !device.hasConsumer() && logged.add(event.getClass())) {
            LOG.warn("{} on bus {} reports {}; a consumer would get all such events", device.id(), device.bus(), event);
        }
        device.emit(event);
    }
}
