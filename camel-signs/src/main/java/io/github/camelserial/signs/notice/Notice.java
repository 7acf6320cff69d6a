package io.github.camelserial.signs.notice;

import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.text.Texts;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A text for some signs, for some time.
 *
 * @param id a notice with the same id replaces it
 * @param to the signs: {@code all}, an id, {@code tag:north}, {@code stop:ID} or {@code line:S1}. Terms with commas add
 *     up, and with spaces all must hold.
 * @param text one, or several that show in turn, such as one for each language
 * @param layer 1 to 9. A higher one covers lower ones, and notices on one layer take turns.
 * @param from null for as soon as it is posted
 * @param until null for until it is withdrawn
 * @param days such as {@code mon-fri}; null for all
 * @param hours such as {@code 06:00-09:00}; null for all
 * @param zone in which days and hours count; null for the network's
 */
public record Notice(
        String id,
        String to,
        List<String> text,
        int layer,
        Area area,
        @Nullable Instant from,
        @Nullable Instant until,
        @Nullable String days,
        @Nullable String hours,
        @Nullable ZoneId zone) {

    /** The layer of a notice that states none. */
    public static final int USUAL_LAYER = 5;

    /** The highest layer, which is for emergencies. */
    public static final int TOP_LAYER = 9;

    /** The most characters in all the texts of one notice. */
    public static final int LONGEST_TEXT = 2000;

    private static final int MOST_TEXTS = 10;
    private static final int LONGEST_ID = 200;
    private static final int LONGEST_SELECTOR = 4000;

    /** The part of a sign that a notice takes. */
    public enum Area {
        /** All of it. */
        PAGE,
        /** The last line, which leaves the departures above it. */
        LAST_LINE
    }

    public Notice {
        id = Texts.oneLine(Texts.clean(id));
        to = Texts.oneLine(Texts.clean(to));
        text = text.stream().map(each -> Texts.clean(each).strip()).toList();
        Check.range("the length of a notice's id", id.length(), 1, LONGEST_ID);
        Check.range("the length of to", to.length(), 1, LONGEST_SELECTOR);
        Check.size("text", text, 1, MOST_TEXTS);
        Check.range(
                "the length of a notice's text",
                text.stream().mapToInt(String::length).sum(),
                1,
                LONGEST_TEXT);
        Check.range("layer", layer, 1, TOP_LAYER);
        if (text.contains("")) {
            throw new IllegalArgumentException("one of the notice's texts is empty");
        } else if (from != null && until != null && !until.isAfter(from)) {
            throw new IllegalArgumentException("until must be after from, but is " + until + ", and from " + from);
        }
        Selector.parse(to);
        WeeklyHours.parse(days, hours);
    }

    /** One that takes the whole page on the usual layer, from now until it is withdrawn. */
    public Notice(String id, String to, String... text) {
        this(id, to, List.of(text), USUAL_LAYER, Area.PAGE, null, null, null, null, null);
    }
}
