package io.github.camelserial.meandr.driver;

import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.meandr.protocol.Brightness;
import io.github.camelserial.meandr.protocol.Change;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The value and brightness that each cell should have, and which of them the display may lack. It does no I/O. */
final class CellKeeper {
    private final Map<Slot, Change> wanted = new LinkedHashMap<>();
    private final Set<Slot> doubtful = new LinkedHashSet<>();
    private final Set<Slot> confirmed = new HashSet<>();

    private record Slot(int line, int column, boolean brightness) {
        static Slot of(Change change) {
            return new Slot(change.line(), change.column(), change instanceof Brightness);
        }
    }

    void want(Change change) {
        Slot slot = Slot.of(change);
        Change before = wanted.put(slot, change);

        // Whether the EEPROM has the value is for the ledger to say, so a wish to persist always goes on.
        if (!change.looksLike(before)
                || !confirmed.contains(slot)
                || (change.persists() && !Objects.requireNonNull(before).persists())) {
            doubt(change);
        }
    }

    /** The next change for that cell, or for any if it is null; null if there is none. */
    @Nullable
    Change next(@Nullable Change cell) {
        return doubtful.stream()
                .filter(slot -> cell == null || slot.equals(Slot.of(cell)))
                .findFirst()
                .map(wanted::get)
                .orElse(null);
    }

    /** The display has been sent the change, which is what is wanted from now on. */
    void sent(Change change, Outcome outcome) {
        Slot slot = Slot.of(change);
        wanted.put(slot, change);
        doubtful.remove(slot);
        confirmed.remove(slot);
        if (outcome == Outcome.ACKNOWLEDGED) {
            confirmed.add(slot);
        }
    }

    void doubt(Change change) {
        Slot slot = Slot.of(change);
        confirmed.remove(slot);
        if (wanted.containsKey(slot)) {
            doubtful.add(slot);
        }
    }

    /** Gives up on a value that the display will not take. */
    void drop(Change change) {
        wanted.remove(Slot.of(change));
        doubtful.remove(Slot.of(change));
        confirmed.remove(Slot.of(change));
    }

    /** Gives up on all values, but not on brightness. */
    void dropValues() {
        wanted.values().stream()
                .filter(change -> !(change instanceof Brightness))
                .toList()
                .forEach(this::drop);
    }

    void forget() {
        confirmed.clear();
        doubtful.addAll(wanted.keySet());
    }
}
