package io.github.camelserial.gcu;

import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.TextOverflow;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Works out a character's width from what a sign says of texts that are too wide. Say 73 times "W" go into a field of
 * 72 pixels, and the sign reports that 64 do not fit. Then 9 fit, so "W" is 8 pixels wide.
 */
final class Probes {

    /** The pixels that the test fields lie in, counted from the left. */
    static final int REACH = 76;

    /** Fields start at that many columns in turn, so that a late report is not taken for the next one. */
    private static final int STARTS = 4;

    /** With several copies, the result holds whether or not a sign counts the gap behind the last one. */
    private static final int COPIES = 4;

    private static final int TRIES = 3;

    private final Function<Field, @Nullable TextOverflow> sign;
    private final int page;
    private final int room;
    private int sent;

    /** {@code sign} writes a field, and returns the sign's report on it. */
    Probes(Function<Field, @Nullable TextOverflow> sign, int page, int signWidth) {
        this.sign = sign;
        this.page = page;
        room = Math.min(REACH, signWidth) - STARTS;
    }

    /** Empty if the sign reports nothing, as for a character that it has no shape for. */
    OptionalInt width(String character) {
        int fitting = fitting(character, room + 1, room);
        if (fitting < 0) {
            return OptionalInt.empty();
        }
        int least = room / (fitting + 1) + 1;
        int most = fitting == 0 ? least : room / fitting;
        while (least < most) {
            int middle = (least + most) / 2;
            int copies = Math.max(1, Math.min(COPIES, room / (middle + 1)));
            int field = copies * middle + (copies - 1) / 2;
            int fit = fitting(character, field / least + 2, field);
            if (fit < 0) {
                throw new IllegalStateException("the sign has stopped reporting texts that are too wide; try again");
            } else if (fit >= copies) {
                most = middle;
            } else {
                least = middle + 1;
            }
        }
        return OptionalInt.of(least);
    }

    /** Whether a width that was found is only a lower bound. */
    boolean isBeyondReach(int width) {
        return width > room;
    }

    /** How many of those copies fit into that many pixels; -1 if the sign does not say. */
    private int fitting(String character, int copies, int pixels) {
        int from = sent++ % STARTS;
        Field field = new Field(page, 0, from, from + pixels - 1, Align.LEFT, RichText.of(character.repeat(copies)));
        for (int tries = 0; tries < TRIES; tries++) {
            TextOverflow report = sign.apply(field);
            if (report != null && report.to() < field.to()) {
                throw new IllegalArgumentException(
                        "the sign ends at pixel " + report.to() + "; add width=" + (report.to() + 1) + " to the URI");
            } else if (report != null) {
                return Math.max(0, copies - report.characters());
            }
        }
        return -1;
    }
}
