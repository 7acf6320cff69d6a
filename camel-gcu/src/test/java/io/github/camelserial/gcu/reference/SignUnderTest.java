package io.github.camelserial.gcu.reference;

import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.common.testkit.modelrun.Subject;
import io.github.camelserial.gcu.protocol.ShowPages;
import io.github.camelserial.gcu.sim.Mis1SignLink;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A simulated sign, how it is addressed, and how it is held against the reference. */
final class SignUnderTest extends Subject<ReferenceSign> {
    static final int BROADCAST_ADDRESS = 127;
    static final int PAGES = 3;
    static final String TIMING = "&timeout=2ms&guardTime=2ms&broadcastAddress=" + BROADCAST_ADDRESS;
    private static final int[] HEIGHTS = {4, 8, 6, 2, 12, 3, 5};

    final int height;
    final Integer group;
    final boolean heightStated;
    private final SimulatedSign sign;
    private final String uri;

    /** One sign in eight is wired one way, and of the others two in three are asked for their height. */
    SignUnderTest(int address, boolean grouped, long pollMillis, long refreshMillis) {
        super(address, address % 8 != 3, ReferenceSign.blank(heightOf(address)));
        height = heightOf(address);
        group = grouped ? Integer.valueOf(32 + address % 2) : null;
        heightStated = !answers() || address % 3 == 1;
        sign = new SimulatedSign(address, height, Row.LAST_COLUMN + 1, new Mis1SignLink(BROADCAST_ADDRESS, answers()));
        if (grouped) {
            sign.expectGroup(group);
        }
        uri = "gcu:bus?address=" + address + TIMING
                + (answers()
                        ? "&pollInterval=" + pollMillis + "ms"
                        : "&acknowledge=false&refreshInterval=" + refreshMillis + "ms")
                + (heightStated ? "&lines=" + height : "")
                + (grouped ? "&group=" + group : "");
    }

    private static int heightOf(int address) {
        return HEIGHTS[address % HEIGHTS.length];
    }

    @Override
    public SimulatedDevice device() {
        return sign;
    }

    @Override
    public String uri() {
        return uri;
    }

    @Override
    protected List<ReferenceSign> at(ReferenceSign reference, long now) {
        return reference.at(now);
    }

    @Override
    protected ReferenceSign seen(ReferenceSign reference) {
        return reference.seen();
    }

    @Override
    protected String difference(ReferenceSign reference, DeviceState state) {
        for (int page = 0; page < PAGES; page++) {
            List<String> expected =
                    reference.page(page).stream().map(Row::printed).toList();
            if (!sign.page(page).equals(expected)) {
                return "page " + page + " is " + sign.page(page) + ", not " + expected;
            }
        }
        List<Integer> view = reference.view();
        List<Integer> sequence = sign.sequence().stream()
                .flatMap(pages -> pages.pages().stream().map(ShowPages.Step::page))
                .toList();
        // No telegram takes a page out of view, so where none is wanted, that of a past cover may stay.
        if (!view.isEmpty() && !sequence.equals(view)) {
            return "the sequence is " + sequence + ", not " + view;
        }
        String text = view.stream()
                .map(page -> reference.page(page).stream().map(Row::text).collect(Collectors.joining("\n")))
                .collect(Collectors.joining("\f"));
        if (!words(state.text()).equals(words(text)) || state.layer() != reference.layerInView()) {
            return "readState has " + words(state.text()) + " on layer " + state.layer() + ", not " + words(text)
                    + " on layer " + reference.layerInView();
        }
        return null;
    }

    /** The pages of a text, without empty cells and without blank rows at their ends. */
    private static List<String> words(String text) {
        return Arrays.stream(text.split("\f", -1))
                .map(page -> Arrays.stream(page.stripTrailing().split("\n"))
                        .map(row -> row.strip().replaceAll("\t+", "|"))
                        .collect(Collectors.joining("/")))
                .toList();
    }
}
