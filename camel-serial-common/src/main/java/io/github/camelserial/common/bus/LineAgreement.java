package io.github.camelserial.common.bus;

import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.port.PortSpec;
import java.util.List;

/** Finds the line settings that suit all users of a bus. */
final class LineAgreement {
    /** For a bus that states nothing and has only raw users. */
    private static final LineSettings FALLBACK = LineSettings.of(9600, "8N1");

    private LineAgreement() {}

    /** What the bus states, and for the rest what the devices use. Throws, naming both, if two cannot share it. */
    static LineSettings among(List<BusUser> users, String bus, PortSpec spec) {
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
        return agreed;
    }
}
