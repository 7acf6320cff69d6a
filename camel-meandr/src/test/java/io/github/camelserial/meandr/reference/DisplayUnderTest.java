package io.github.camelserial.meandr.reference;

import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.common.testkit.modelrun.Subject;
import io.github.camelserial.meandr.sim.Cell;
import io.github.camelserial.meandr.sim.SimulatedDisplay;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A simulated display, how it is addressed, and how it is held against the reference. */
final class DisplayUnderTest extends Subject<ReferenceDisplay> {
    /** Two in the first line, and one in the second. */
    static final int CELLS = 3;

    static final String OPTIONS = "&digits=3&timeout=2ms&guardTime=2ms";

    private final SimulatedDisplay display;
    private final String uri;

    /** One display in three is not asked to confirm. */
    DisplayUnderTest(int address, long refreshMillis) {
        super(address, address % 3 != 0, ReferenceDisplay.BLANK);
        display = new SimulatedDisplay(address);
        uri = "meandr:bus?address=" + address + OPTIONS + "&refreshInterval=" + refreshMillis + "ms&acknowledge="
                + answers();
    }

    static int line(int cell) {
        return 1 + cell / 2;
    }

    static int column(int cell) {
        return 1 + cell % 2;
    }

    @Override
    public SimulatedDevice device() {
        return display;
    }

    @Override
    public String uri() {
        return uri;
    }

    @Override
    protected List<ReferenceDisplay> at(ReferenceDisplay reference, long now) {
        return reference.at(now);
    }

    @Override
    protected ReferenceDisplay seen(ReferenceDisplay reference) {
        return reference.seen();
    }

    @Override
    protected String difference(ReferenceDisplay reference, DeviceState state) {
        for (int cell = 0; cell < CELLS; cell++) {
            Cell shown = display.cell(line(cell), column(cell));
            int level = reference.brightness().getOrDefault(cell, shown.brightness());
            if (!shown.text().strip().equals(reference.text(cell)) || shown.brightness() != level) {
                return shown + " should read '" + reference.text(cell) + "' at brightness " + level;
            }
        }
        List<String> texts = IntStream.range(0, CELLS)
                .mapToObj(reference::text)
                .filter(text -> !text.isEmpty())
                .toList();
        List<String> reported = Arrays.stream(state.text().split("\\s+"))
                .filter(text -> !text.isEmpty())
                .toList();
        int layer = IntStream.range(0, CELLS).map(reference::layerAt).max().orElseThrow();
        return reported.equals(texts) && state.layer() == layer
                ? null
                : "readState has " + reported + " on layer " + state.layer() + ", not " + texts + " on layer " + layer;
    }
}
