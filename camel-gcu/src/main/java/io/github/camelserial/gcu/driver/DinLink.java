package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.gcu.protocol.Din;

/**
 * A DIN 66348 link. It is unconfirmed: the maker's papers are not public.
 *
 * @param procedure which of the three
 */
@Internal
public record DinLink(Din procedure) implements GcuLink {

    @Override
    public LineSettings lineSettings() {
        return LineSettings.of(9600, "7E1");
    }

    @Override
    public Channel open(Peer peer) {
        return switch (procedure) {
            case A -> new DinAChannel(peer);
            case C -> new DinCChannel(peer);
            case D -> new DinDChannel(peer);
        };
    }

    @Override
    public int firstAddress() {
        return procedure == Din.D ? 1 : 0;
    }

    @Override
    public int lastAddress() {
        return Din.LAST_ADDRESS;
    }

    @Override
    public boolean confirms() {
        return procedure != Din.A;
    }

    @Override
    public boolean isPointToPoint() {
        return procedure != Din.D;
    }

    @Override
    public void checkBroadcast(Settings settings) {
        if (isPointToPoint()) {
            GcuLink.super.checkBroadcast(settings);
        }
    }

    @Override
    public String toString() {
        return "din-" + Names.of(procedure);
    }
}
