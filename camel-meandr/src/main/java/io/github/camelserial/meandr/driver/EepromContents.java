package io.github.camelserial.meandr.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.meandr.protocol.Brightness;
import io.github.camelserial.meandr.protocol.Change;
import io.github.camelserial.meandr.protocol.Clear;
import io.github.camelserial.meandr.protocol.Frame;
import io.github.camelserial.meandr.protocol.Meandr;
import java.util.HashMap;
import java.util.Map;

/**
 * What the EEPROMs on one bus are known to hold, so that no value is written twice. It spans the bus because a broadcast
 * overwrites every display, and it outlasts silence and reopened ports, as an EEPROM does.
 */
@Internal
public final class EepromContents {
    private final Map<Slot, Change> held = new HashMap<>();

    /** A cell keeps a value and a brightness. */
    private record Slot(int address, int line, int column, boolean brightness) {
        static Slot of(int address, Change change) {
            return new Slot(address, change.line(), change.column(), change instanceof Brightness);
        }

        boolean overlaps(Slot other) {
            return mayBeSame(address, other.address)
                    && line == other.line
                    && column == other.column
                    && brightness == other.brightness;
        }
    }

    /** The change, without its write if the EEPROM holds that value already. */
    synchronized Change spare(int address, Change change) {
        return holds(address, change) ? change.with(false, change.acknowledges()) : change;
    }

    synchronized boolean holds(int address, Change change) {
        return change.looksLike(held.get(Slot.of(address, change)));
    }

    /** A write is about to go out: until it has ended well, what it touches is unknown. */
    synchronized void writing(int address, Change change) {
        boolean clearsAll = address == Frame.BROADCAST && change instanceof Clear;
        Slot written = Slot.of(address, change);
        held.keySet().removeIf(slot -> clearsAll ? !slot.brightness : slot.overlaps(written));
        // A broadcast clear stands for all cells, so a write to any one ends it.
        held.entrySet()
                .removeIf(entry -> !written.brightness
                        && entry.getKey().address == Frame.BROADCAST
                        && entry.getValue() instanceof Clear);
    }

    synchronized void written(int address, Change change) {
        held.put(Slot.of(address, change), change);
    }

    /** The address may now stand for another display, or for one that was reset. */
    synchronized void forget(int address) {
        held.keySet().removeIf(slot -> mayBeSame(slot.address, address));
    }

    private static boolean mayBeSame(int address, int other) {
        return address == other || Math.max(address, other) > Meandr.LAST_ADDRESS;
    }
}
