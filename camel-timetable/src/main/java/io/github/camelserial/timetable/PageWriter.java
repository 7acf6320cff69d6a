package io.github.camelserial.timetable;

import io.github.camelserial.common.endpoint.FontOption;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.layout.Abbreviation;
import io.github.camelserial.common.layout.CellText;
import io.github.camelserial.common.layout.Fitter;
import io.github.camelserial.common.layout.PageSetter;
import io.github.camelserial.common.layout.PageSize;
import io.github.camelserial.common.layout.Table;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.CharacterSet;
import io.github.camelserial.common.text.OptionList;
import io.github.camelserial.common.text.Typed;
import io.github.camelserial.common.text.Unmappable;
import io.github.camelserial.timetable.layout.Cell;
import io.github.camelserial.timetable.layout.RowLayout;
import io.github.camelserial.timetable.model.Departure;
import io.github.camelserial.timetable.model.Listing;
import java.nio.charset.Charset;
import java.nio.charset.IllegalCharsetNameException;
import java.nio.charset.UnsupportedCharsetException;
import java.time.Duration;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;

/** Makes the page that an endpoint's options ask for. */
final class PageWriter {

    private static final int WIDEST = 0xFFFF;
    private static final int COUNTDOWN_DIGITS = 2;

    private final boolean alerts;
    private final boolean countdown;
    private final boolean arrivals;
    private final boolean json;
    private final Duration pageTime;
    private final int rowsOfPage;
    private final RowLayout layout;
    private final Fitter fitter;
    private final List<String> abbreviations;
    /** Whether the body is left for the sign to fit. */
    private final boolean unfitted;

    private final List<Integer> widths;

    /** Checks the options. */
    PageWriter(BoardOptions options, CamelContext context) {
        alerts = options.getContent() == Content.ALERTS;
        countdown = options.getContent() == Content.COUNTDOWN;
        arrivals = options.getContent() == Content.ARRIVALS;
        json = options.isJson();
        pageTime = Check.time("pageTime", options.getPageTime());
        rowsOfPage = options.getRows();
        List<Cell> cells = Cell.parse(options.getCells());
        List<Integer> stated = OptionList.split(options.getWidths()).stream()
                .map(width -> Check.range("widths", Typed.whole("widths", width), 0, WIDEST))
                .map(width -> width == 0 ? Fitter.ANY : width)
                .toList();
        int count = alerts || countdown ? 1 : cells.size();
        if (!stated.isEmpty() && stated.size() != count) {
            throw new IllegalArgumentException("widths must have "
                    + (alerts || countdown
                            ? "one number for " + Names.of(options.getContent())
                            : "a number for each of the " + count + " cells")
                    + ", but has "
                    + stated.size());
        }
        unfitted = stated.isEmpty();
        widths = unfitted ? Collections.nCopies(count, Fitter.ANY) : stated;
        abbreviations = OptionList.split(options.getAbbreviations());
        String font = options.getFont();
        CharacterSet characters = characters(options.getCharset());
        fitter = new Fitter(
                font == null ? Fitter.CHARACTERS : FontOption.read(context, font),
                Abbreviation.withUsual(abbreviations),
                text -> characters == null ? text : characters.fit(text, Unmappable.TRANSLITERATE));
        layout = options.rowLayout();
    }

    /**
     * The page for a listing whose alerts have been as they are for that long. Without it, all pages of alerts.
     *
     * @param lines gives the names of all lines at the stop
     */
    Page write(Listing listing, @Nullable Duration shownFor, Supplier<Set<String>> lines) {
        if (alerts) {
            return new Page(json ? Json.write(listing.alerts()) : alertText(listing, shownFor), "", listing, null);
        }
        if (countdown) {
            return new Page(countdown(listing), "", listing.atMostUntil(RowLayout.nextCount(listing)), null);
        }
        List<Departure> departures = listing.departures();
        String cancelled = IntStream.range(0, departures.size())
                .filter(row -> departures.get(row).cancelled())
                .mapToObj(String::valueOf)
                .collect(Collectors.joining(","));
        if (json) {
            return new Page(Json.write(departures.stream().map(this::fields).toList()), cancelled, listing, null);
        }
        List<List<CellText>> rows = layout.rows(listing);
        String body = rows.stream().map(this::rowText).collect(Collectors.joining("\n"));
        return new Page(
                body,
                cancelled,
                layout.cells().contains(Cell.MINUTES) ? listing.atMostUntil(RowLayout.nextCount(listing)) : listing,
                unfitted ? () -> new Table(body, layout.columns(lines.get()), rows, abbreviations) : null);
    }

    /** Whether its pages change with the time for which the listing's alerts have shown. */
    boolean turnsPages(Listing listing) {
        return alerts && !json && !pageTime.isZero() && !listing.alerts().isEmpty();
    }

    /** A number that a display has too few digits for is left out. */
    private String countdown(Listing listing) {
        int digits = unfitted ? COUNTDOWN_DIGITS : widths.get(0);
        return listing.departures().stream()
                .filter(departure -> !departure.cancelled())
                .findFirst()
                .map(departure -> String.valueOf(Math.max(
                        0, Duration.between(listing.now(), departure.leaves()).toMinutes())))
                .filter(minutes -> minutes.length() <= digits)
                .orElse(json ? "null" : "");
    }

    private String rowText(List<CellText> cells) {
        return IntStream.range(0, cells.size())
                .mapToObj(i -> fitter.shorten(cells.get(i), widths.get(i)).text())
                .collect(Collectors.joining("\t"));
    }

    private String alertText(Listing listing, @Nullable Duration shownFor) {
        List<String> pages = PageSetter.wrap(listing.alerts(), fitter, new PageSize(widths.get(0), rowsOfPage));
        return shownFor == null || pageTime.isZero() || pages.isEmpty()
                ? String.join("\f", pages)
                : pages.get((int) (shownFor.dividedBy(pageTime) % pages.size()));
    }

    private Map<String, Object> fields(Departure departure) {
        DateTimeFormatter iso = DateTimeFormatter.ISO_OFFSET_DATE_TIME;
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("time", iso.format(departure.time()));
        fields.put("line", departure.line());
        fields.put("destination", departure.destination());
        Optional.ofNullable(departure.expected()).ifPresent(time -> fields.put("expected", iso.format(time)));
        fields.put("cancelled", departure.cancelled());
        fields.put("platform", departure.platform());
        fields.put("via", departure.via());
        fields.put("direction", departure.direction());
        fields.put("stopId", departure.stopId());
        fields.put("tripId", departure.tripId());
        if (arrivals || layout.cells().contains(Cell.ORIGIN)) {
            fields.put("origin", departure.origin());
        }
        if (layout.cells().contains(Cell.MODE)) {
            fields.put("mode", departure.mode());
        }
        if (departure.replacement()) {
            fields.put("replacement", true);
        }
        return fields;
    }

    private static @Nullable CharacterSet characters(@Nullable String charset) {
        try {
            return charset == null ? null : CharacterSet.of(Charset.forName(charset));
        } catch (UnsupportedCharsetException | IllegalCharsetNameException e) {
            throw new IllegalArgumentException("unknown charset " + Names.quote(String.valueOf(charset)), e);
        }
    }
}
