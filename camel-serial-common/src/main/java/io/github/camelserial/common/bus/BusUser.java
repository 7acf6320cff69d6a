package io.github.camelserial.common.bus;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.port.LineSettings;
import org.jspecify.annotations.Nullable;

/**
 * An endpoint, as its bus sees it.
 *
 * @param name how errors name it
 * @param type the URI scheme of its devices
 * @param lineSettings what its devices use unless the bus states otherwise; null if it has no wish
 * @param ownsLine whether its device cannot share a line with another type
 * @param settings the options that it states
 * @param sends false for a consumer
 */
@Internal
public record BusUser(
        String name,
        String type,
        @Nullable LineSettings lineSettings,
        boolean ownsLine,
        Settings settings,
        boolean sends) {

    /** A producer. */
    public BusUser(String name, String type, @Nullable LineSettings lineSettings, boolean ownsLine, Settings settings) {
        this(name, type, lineSettings, ownsLine, settings, true);
    }

    public BusUser asConsumer() {
        return new BusUser(name, type, lineSettings, ownsLine, settings, false);
    }
}
