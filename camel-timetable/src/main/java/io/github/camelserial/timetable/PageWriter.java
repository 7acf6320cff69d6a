package io.github.camelserial.timetable;

import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.CharacterSet;
import io.github.camelserial.common.text.Typed;
import io.github.camelserial.timetable.layout.Abbreviation;
import io.github.camelserial.timetable.layout.AlertLayout;
import io.github.camelserial.timetable.layout.Cell;
import io.github.camelserial.timetable.layout.Fitter;
import io.github.camelserial.timetable.layout.RowLayout;
import io.github.camelserial.timetable.layout.Words;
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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the page that an endpoint's options ask for. */
final class PageWriter {

    private static final int WIDEST = 1000;

    private final boolean alerts;
    private final boolean json;
    private final Duration pageTime;
    private final RowLayout rows;
    private final AlertLayout alertPages;

    /** Checks the options. */
    PageWriter(BoardOptions options) {
        alerts = options.getContent() == Content.ALERTS;
        json = options.isJson();
        pageTime = Check.time("pageTime", options.getPageTime());
        List<Cell> cells = Cell.parse(options.getCells());
        List<Integer> widths = OptionList.split(options.getWidths()).stream()
                .map(width -> Check.range("widths", Typed.whole("widths", width), 0, WIDEST))
                .toList();
        int count = alerts ? 1 : cells.size();
        if (!widths.isEmpty() && widths.size() != count) {
            throw new IllegalArgumentException("widths must have "
                    + (alerts ? "one number for alerts" : "a number for each of the " + count + " cells") + ", but has "
                    + widths.size());
        }
        List<Abbreviation> abbreviations = Stream.concat(
                        OptionList.split(options.getAbbreviations()).stream().map(Abbreviation::parse),
                        Abbreviation.USUAL.stream())
                .toList();
        Fitter fitter = new Fitter(abbreviations, characters(options.getCharset()));
        Words words = new Words(
                options.getMinText(),
                options.getNowText(),
                options.getCancelledText(),
                options.getTomorrowText(),
                options.getNoDeparturesText());
        rows = new RowLayout(
                cells, widths.isEmpty() ? Collections.nCopies(cells.size(), Fitter.ANY) : widths, words, fitter);
        alertPages = new AlertLayout(widths.isEmpty() ? Fitter.ANY : widths.get(0), options.getRows(), fitter);
    }

    /** The page for a listing whose alerts have been as they are for that long. Without it, all pages of alerts. */
    Page write(Listing listing, @Nullable Duration shownFor) {
        if (alerts) {
            return new Page(json ? Json.write(listing.alerts()) : alertText(listing, shownFor), "", listing);
        }
        List<Departure> departures = listing.departures();
        String cancelled = IntStream.range(0, departures.size())
                .filter(row -> departures.get(row).cancelled())
                .mapToObj(String::valueOf)
                .collect(Collectors.joining(","));
        String body =
                json ? Json.write(departures.stream().map(PageWriter::fields).toList()) : rows.text(listing);
        return new Page(body, cancelled, listing);
    }

    private String alertText(Listing listing, @Nullable Duration shownFor) {
        List<String> pages = alertPages.pages(listing.alerts());
        return shownFor == null || pageTime.isZero() || pages.isEmpty()
                ? String.join("\f", pages)
                : pages.get((int) (shownFor.dividedBy(pageTime) % pages.size()));
    }

    private static Map<String, Object> fields(Departure departure) {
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
