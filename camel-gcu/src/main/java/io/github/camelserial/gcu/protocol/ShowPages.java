package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.ByteReader;
import io.github.camelserial.common.frame.ByteWriter;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Default;
import java.util.ArrayList;
import java.util.List;

/**
 * Telegram 24: shows one page, or several in turn.
 *
 * @param pages 1 to 10 steps
 */
public record ShowPages(List<Step> pages) implements GcuCommand {
    static final int CODE = 0x24;
    private static final double LONGEST = 127.5;

    /**
     * One page of the sequence.
     *
     * @param page 0 to 9
     * @param seconds 0 to 127.5, as half seconds in one byte; a page that is alone stays for good
     */
    public record Step(int page, @Default("5") double seconds) {
        public Step {
            Telegrams.checkPage("page", page);
            if (!(seconds >= 0 && seconds <= LONGEST) || seconds * 2 != Math.rint(seconds * 2)) {
                throw new IllegalArgumentException("seconds must be 0 to 127.5 in steps of 0.5, but is " + seconds);
            }
        }
    }

    public ShowPages {
        pages = Check.size("pages", pages, 1, Telegrams.PAGES);
    }

    /** Shows that page alone. */
    public static ShowPages only(int page) {
        return new ShowPages(List.of(new Step(page, LONGEST)));
    }

    /** Whether the page is in the sequence. */
    public boolean includes(int page) {
        return pages.stream().anyMatch(step -> step.page == page);
    }

    @Override
    public Bytes payload() {
        ByteWriter out = Telegrams.start(CODE).u8(Telegrams.BOARD);
        pages.forEach(step -> out.u8(step.page, (int) (step.seconds * 2)));
        return out.toBytes();
    }

    static ShowPages read(ByteReader in) {
        List<Step> steps = new ArrayList<>();
        while (in.remaining() > 0) {
            steps.add(new Step(in.u8(), in.u8() / 2.0));
        }
        return new ShowPages(steps);
    }
}
