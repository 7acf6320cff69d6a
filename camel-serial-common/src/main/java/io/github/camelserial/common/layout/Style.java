package io.github.camelserial.common.layout;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.json.Durations;
import io.github.camelserial.common.text.Unmappable;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An endpoint's options for fitting a text.
 *
 * @param overflow what becomes of a text that is too wide
 * @param pageTime how long each page shows; null if it is not stated
 * @param align of rows without columns
 * @param columns the stated ones
 * @param auto whether columns are worked out
 * @param abbreviations pairs such as {@code Market:Mkt}, which go before the usual ones
 * @param unmappable for characters that the display lacks
 */
@Internal
public record Style(
        Overflow overflow,
        @Nullable Duration pageTime,
        Column.Align align,
        List<Column> columns,
        boolean auto,
        List<String> abbreviations,
        Unmappable unmappable) {

    public static final String PAGE_TIME =
            "How long each page of a text shows. With it, a form feed starts another page."
                    + " By default 6s, for the pages that overflow=wrap makes.";
    public static final String ABBREVIATIONS =
            "Words for overflow=shorten to abbreviate, such as Market:Mkt,Garden:Gdn."
                    + " They go before the usual ones.";

    private static final Duration USUAL_PAGE_TIME = Duration.ofSeconds(6);

    /** The limits and the step of a GCU's page sequence. A GTD has the same, so that one route suits both. */
    private static final Duration STEP = Duration.ofMillis(500);

    private static final Duration LONGEST = STEP.multipliedBy(255);

    public Style {
        // Columns that are worked out are there to make the cells fit.
        overflow = auto && overflow == Overflow.REPORT ? Overflow.SHORTEN : overflow;
        Abbreviation.withUsual(abbreviations);
        if (pageTime != null
                && (pageTime.compareTo(STEP) < 0
                        || pageTime.compareTo(LONGEST) > 0
                        || pageTime.toNanos() % STEP.toNanos() != 0)) {
            throw new IllegalArgumentException(
                    "pageTime must be 0.5s to 127.5s in steps of half a second, but is " + Durations.format(pageTime));
        }
    }

    /** The fitter for a display with that font, whose spelling is what it does to a text under an {@link Unmappable}. */
    public Fitter fitter(Font font, BiFunction<String, Unmappable, String> spelling, Predicate<StyledText> sendable) {
        // The text has been checked when it was sent, but a broadcast may reach a sign that has other characters.
        Unmappable lenient = unmappable == Unmappable.FAIL ? Unmappable.REPLACE : unmappable;
        return new Fitter(font, Abbreviation.withUsual(abbreviations), text -> spelling.apply(text, lenient), sendable);
    }

    /** Whether a text goes out as it is, so that the display's font and height have no bearing on it. */
    public boolean isVerbatim() {
        return overflow == Overflow.REPORT && pageTime == null;
    }

    public Duration timeOfEachPage() {
        return Objects.requireNonNullElse(pageTime, USUAL_PAGE_TIME);
    }

    boolean hasPages() {
        return pageTime != null || overflow == Overflow.WRAP;
    }

    /** Whether tabs divide a row. */
    public boolean hasCells() {
        return auto || !columns.isEmpty();
    }

    Style withAbbreviations(List<String> more) {
        return new Style(
                overflow,
                pageTime,
                align,
                columns,
                auto,
                Stream.concat(abbreviations.stream(), more.stream()).toList(),
                unmappable);
    }
}
