package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.port.PortSpec;
import java.util.List;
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

    /** For a bus that states nothing and has only raw users. */
    private static final LineSettings FALLBACK = LineSettings.of(9600, "8N1");

    /** A producer. */
    public BusUser(String name, String type, @Nullable LineSettings lineSettings, boolean ownsLine, Settings settings) {
        this(name, type, lineSettings, ownsLine, settings, true);
    }

    public BusUser asConsumer() {
        return new BusUser(name, type, lineSettings, ownsLine, settings, false);
    }

    /**
     * The line settings for these users: what the bus's definition states, and for the rest their devices' defaults. If
     * two users cannot share the line, the exception names both.
     */
    static LineSettings agreedLine(List<BusUser> users, String bus, PortSpec spec) {
        BusUser first = null;
        LineSettings agreed = spec.lineSettings(FALLBACK);
        for (BusUser user : users) {
            LineSettings own = user.lineSettings();
            if (own == null) {
                continue;
            }
            LineSettings wanted = spec.lineSettings(own);
            if (first == null) {
                first = user;
                agreed = wanted;
            } else if ((first.ownsLine() || user.ownsLine()) && !first.type().equals(user.type())) {
                throw new IllegalArgumentException(first.name() + " and " + user.name() + " cannot share bus " + bus
                        + ": a " + (first.ownsLine() ? first : user).type()
                        + " has no address and needs a line of its own");
            } else if (!wanted.equals(agreed)) {
                throw new IllegalArgumentException(first.name() + " uses " + agreed + " but " + user.name() + " uses "
                        + wanted + ". Set the devices alike and state baudRate and format on bus " + bus
                        + ", or give each a bus of its own");
            }
        }
        spec.check(agreed);
        return agreed;
    }
}
