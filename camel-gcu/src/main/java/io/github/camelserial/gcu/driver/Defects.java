package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.message.DeviceFault;
import io.github.camelserial.gcu.protocol.DefectiveLines;
import io.github.camelserial.gcu.protocol.GcuEvent;
import io.github.camelserial.gcu.protocol.LinesChanged;
import io.github.camelserial.gcu.protocol.SignError;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** What a sign has said is wrong with its hardware, for as long as that lasts. */
final class Defects {
    private final SortedSet<Integer> lines = new TreeSet<>();
    private boolean noVoltage;

    /** Whether the sign has ever listed its defective lines. */
    private boolean lists;

    /**
     * No telegram says that the LCD voltage is back. But a line without it counts as defective, so one that recovers
     * has it.
     */
    void heard(GcuEvent event) {
        if (event instanceof SignError error) {
            noVoltage |= error.code() == SignError.NO_LCD_VOLTAGE;
        } else if (event instanceof DefectiveLines all) {
            noVoltage &= all.lines().containsAll(lines);
            lines.clear();
            lines.addAll(all.lines());
            lists = true;
        } else if (event instanceof LinesChanged changes) {
            for (LinesChanged.Change change : changes.lines()) {
                if (change.state() == LinesChanged.State.OK) {
                    lines.remove(change.line());
                    noVoltage = false;
                } else {
                    lines.add(change.line());
                }
            }
        }
    }

    /** The sign may have been repaired while it was off. The lines stay only if its next list will correct them. */
    void restarted() {
        noVoltage = false;
        if (!lists) {
            lines.clear();
        }
    }

    void clear() {
        noVoltage = false;
        lines.clear();
    }

    List<DeviceFault> faults() {
        if (!noVoltage && lines.isEmpty()) {
            return List.of();
        }
        List<DeviceFault> faults = new ArrayList<>();
        if (noVoltage) {
            faults.add(new DeviceFault("noLcdVoltage", null, null, "the LCD voltage is missing"));
        }
        lines.forEach(
                line -> faults.add(new DeviceFault("defectiveLine", null, line, "line " + line + " is defective")));
        return List.copyOf(faults);
    }
}
