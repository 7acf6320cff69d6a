package io.github.camelserial.gtd.reference;

import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.common.testkit.modelrun.Subject;
import io.github.camelserial.gtd.reference.ReferenceScreen.Text;
import io.github.camelserial.gtd.sim.SimulatedTextDisplay;
import java.util.List;

/** A simulated display, and how it is held against the reference. */
final class ScreenUnderTest extends Subject<ReferenceScreen> {
    static final int ADDRESS = 0;

    private final SimulatedTextDisplay display = new SimulatedTextDisplay();
    private final long refreshMillis;
    private boolean kept;

    ScreenUnderTest(long refreshMillis) {
        super(ADDRESS, true, ReferenceScreen.BLANK);
        this.refreshMillis = refreshMillis;
    }

    @Override
    public SimulatedDevice device() {
        return display;
    }

    /** The interval has every text kept, so without one there are plain texts too. */
    @Override
    public String uri() {
        return "gtd:bus?timeout=2ms&guardTime=2ms" + (isRefreshed() ? "&refreshInterval=" + refreshMillis + "ms" : "");
    }

    boolean isRefreshed() {
        return refreshMillis > 0;
    }

    @Override
    protected List<ReferenceScreen> at(ReferenceScreen reference, long now) {
        return reference.at(now);
    }

    @Override
    protected ReferenceScreen seen(ReferenceScreen reference) {
        return reference.seen();
    }

    @Override
    protected String difference(ReferenceScreen reference, DeviceState state) {
        Text text = reference.text();
        // Only a display that is refreshed has power cuts and lost requests, which nothing mends for a command.
        boolean sure = reference.kept() || !(reference.doubtful() || isRefreshed());
        if (sure && !shown().equals(text)) {
            return shown() + " should be " + text;
        } else if (!state.text().equals(text.plain()) || state.layer() != reference.top()) {
            return "readState should have " + text + " on layer " + reference.top();
        }
        kept = reference.kept();
        return null;
    }

    /** A grid is never confirmed, and a block that is not kept may have been put in doubt for good. */
    @Override
    protected boolean isRightlyConfirmed(DeviceState state) {
        return !kept || state.confirmed() == shown().rows().isEmpty();
    }

    private Text shown() {
        return Text.of(String.join("\n", display.grid()), true).withFields(String.join("\n", display.fields()));
    }
}
