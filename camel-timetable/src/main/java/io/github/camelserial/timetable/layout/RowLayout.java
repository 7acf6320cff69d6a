package io.github.camelserial.timetable.layout;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.timetable.model.Departure;
import io.github.camelserial.timetable.model.Listing;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Departures as rows of cells, with tabs between them.
 *
 * @param widths in characters, one for each cell
 */
@Internal
public record RowLayout(List<Cell> cells, List<Integer> widths, Words words, Fitter fitter) {

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT);

    /** Shortly before midnight, nobody takes 00:10 for the morning that has passed. */
    private static final Duration TONIGHT = Duration.ofHours(3);

    private static final Set<Cell> NUMBERS = Set.of(Cell.TIME, Cell.SCHEDULED, Cell.MINUTES, Cell.DELAY);
    private static final int MINUTES_PER_HOUR = 60;

    public String text(Listing listing) {
        if (listing.departures().isEmpty()) {
            return row(index -> index == remarkCell() ? fitter.fit(words.noDepartures(), widths.get(index)) : "");
        }
        return listing.departures().stream()
                .map(departure -> row(index -> cell(index, departure, listing.now())))
                .collect(Collectors.joining("\n"));
    }

    private String row(IntFunction<String> cell) {
        return IntStream.range(0, cells.size()).mapToObj(cell).collect(Collectors.joining("\t"));
    }

    /** The cell for "cancelled" and the like: the destination's, else the last. */
    private int remarkCell() {
        return cells.contains(Cell.DESTINATION) ? cells.indexOf(Cell.DESTINATION) : cells.size() - 1;
    }

    private String cell(int index, Departure departure, ZonedDateTime now) {
        int width = widths.get(index);
        String text = switch (cells.get(index)) {
            case LINE -> departure.line();
            case DESTINATION -> departure.destination();
            case TIME -> TIME.format(departure.leaves());
            case PLATFORM -> departure.platform();
            case SCHEDULED -> TIME.format(departure.time());
            case MINUTES -> minutes(departure, now, width);
            case DELAY -> delay(departure, width);
            case VIA -> via(departure.via(), width);
        };
        String remark = index == remarkCell() ? remark(departure, now) : "";
        if (!NUMBERS.contains(cells.get(index))) {
            return fitter.fit(text, remark, width);
        }
        // A number that is cut would be a wrong one, so it stands whole or not at all.
        String both = (text + " " + remark).strip();
        return fitter.fits(both, width)
                ? fitter.spell(both)
                : departure.cancelled() && !remark.isEmpty() ? fitter.fit(remark, width) : fitter.spell(text);
    }

    private String remark(Departure departure, ZonedDateTime now) {
        boolean tomorrow = departure.leaves().toLocalDate().isAfter(now.toLocalDate())
                && Duration.between(now, departure.leaves()).compareTo(TONIGHT) > 0;
        return ((departure.cancelled() ? words.cancelled() : "") + " " + (tomorrow ? words.tomorrow() : "")).strip();
    }

    /** Rounded down, so that nobody is told of more time than there is. What does not come is not counted down to. */
    private String minutes(Departure departure, ZonedDateTime now, int width) {
        long minutes = Duration.between(now, departure.leaves()).toMinutes();
        if (minutes >= MINUTES_PER_HOUR || departure.cancelled()) {
            return TIME.format(departure.leaves());
        }
        String text = minutes <= 0 ? words.now() : (minutes + " " + words.minutes()).strip();
        return Stream.of(text, text.replace(" ", ""))
                .filter(form -> fitter.fits(form, width))
                .findFirst()
                .orElse(String.valueOf(Math.max(0, minutes)));
    }

    /** One that has too many digits shows only that it is a long one. */
    private String delay(Departure departure, int width) {
        long minutes = Duration.between(departure.time(), departure.leaves()).toMinutes();
        return minutes <= 0 ? "" : fitter.fits("+" + minutes, width) ? "+" + minutes : "+".repeat(width);
    }

    /** As many whole names as fit, and at least one. */
    private String via(List<String> names, int width) {
        int count = names.size();
        while (count > 1 && !fitter.fits(String.join(", ", names.subList(0, count)), width)) {
            count--;
        }
        return String.join(", ", names.subList(0, count));
    }
}
