package io.github.camelserial.timetable.layout;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.layout.AutoColumn;
import io.github.camelserial.common.layout.CellText;
import io.github.camelserial.common.layout.Column;
import io.github.camelserial.common.layout.StyledText;
import io.github.camelserial.timetable.model.Departure;
import io.github.camelserial.timetable.model.Listing;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Departures as rows of cells. Each cell has the forms that it can take, of which its width chooses one. */
@Internal
public record RowLayout(List<Cell> cells, Words words) {

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT);

    /** Shortly before midnight, nobody takes 00:10 for the morning that has passed. */
    private static final Duration TONIGHT = Duration.ofHours(3);

    private static final Set<Cell> NUMBERS = Set.of(Cell.TIME, Cell.SCHEDULED, Cell.MINUTES, Cell.DELAY);
    private static final int MINUTES_PER_HOUR = 60;

    public List<List<CellText>> rows(Listing listing) {
        if (listing.departures().isEmpty()) {
            String remark = listing.known() ? words.noDepartures() : words.noInformation();
            return List.of(row(index -> CellText.of(StyledText.of(index == remarkCell() ? remark : ""))));
        }
        return listing.departures().stream()
                .map(departure -> row(index -> cell(index, departure, listing.now())))
                .toList();
    }

    /** The epoch second at which the number of minutes to one of the departures next goes down. */
    public static long nextCount(Listing listing) {
        long now = listing.now().toEpochSecond();
        long next = Long.MAX_VALUE;
        for (Departure departure : listing.departures()) {
            long left = Duration.between(listing.now(), departure.leaves()).toSeconds();
            next = left > Duration.ofHours(2).toSeconds() ? next : Math.min(next, now + Math.floorMod(left, 60) + 1);
        }
        return next;
    }

    /** How a sign is to size the columns, at a stop with those lines. */
    public List<AutoColumn> columns(Set<String> lines) {
        // A digit stands for any digit, which leaves few samples of many lines.
        List<String> lineSamples = Stream.concat(
                        Stream.of("000"), lines.stream().sorted())
                .map(line -> line.replaceAll("\\d", "0"))
                .distinct()
                .toList();
        return cells.stream()
                .map(cell -> switch (cell) {
                    case LINE -> new AutoColumn(AutoColumn.Kind.LABELS, Column.Align.LEFT, lineSamples);
                    case PLATFORM -> new AutoColumn(AutoColumn.Kind.LABELS, Column.Align.RIGHT, List.of("000"));
                    case MODE -> new AutoColumn(AutoColumn.Kind.LABELS, Column.Align.LEFT, List.of());
                    case DESTINATION, VIA, ORIGIN ->
                        new AutoColumn(AutoColumn.Kind.NAMES, Column.Align.LEFT, List.of());
                    case TIME, SCHEDULED ->
                        new AutoColumn(AutoColumn.Kind.NUMBERS, Column.Align.RIGHT, List.of("00:00"));
                    case MINUTES ->
                        new AutoColumn(
                                AutoColumn.Kind.NUMBERS,
                                Column.Align.RIGHT,
                                List.of("00:00", "00 " + words.minutes(), words.now()));
                    case DELAY -> new AutoColumn(AutoColumn.Kind.NUMBERS, Column.Align.LEFT, List.of("+00", "+++"));
                })
                .toList();
    }

    private List<CellText> row(IntFunction<CellText> cell) {
        return IntStream.range(0, cells.size()).mapToObj(cell).toList();
    }

    /** The cell for "cancelled" and the like: the destination's, else the origin's, else the last. */
    private int remarkCell() {
        int named = cells.indexOf(cells.contains(Cell.DESTINATION) ? Cell.DESTINATION : Cell.ORIGIN);
        return named < 0 ? cells.size() - 1 : named;
    }

    private CellText cell(int index, Departure departure, ZonedDateTime now) {
        List<String> forms = switch (cells.get(index)) {
            case LINE -> List.of(departure.line());
            case DESTINATION -> List.of(departure.destination());
            case TIME -> List.of(TIME.format(departure.leaves()));
            case PLATFORM -> List.of(departure.platform());
            case SCHEDULED -> List.of(TIME.format(departure.time()));
            case MINUTES -> minutes(departure, now);
            case DELAY -> delay(departure);
            case VIA -> via(departure.via());
            case ORIGIN -> List.of(departure.origin());
            case MODE -> List.of(words.modes().getOrDefault(departure.mode(), ""));
        };
        String remark = index == remarkCell() ? remark(departure, now) : "";
        boolean number = NUMBERS.contains(cells.get(index));
        if (!number || remark.isEmpty()) {
            return CellText.of(forms, remark, number);
        }
        // A number that is cut would be a wrong one, so it stands whole or not at all.
        String both = (forms.get(0) + " " + remark).strip();
        return departure.cancelled()
                ? CellText.of(List.of(both, remark), "", false)
                : CellText.of(Stream.concat(Stream.of(both), forms.stream()).toList(), "", true);
    }

    private String remark(Departure departure, ZonedDateTime now) {
        boolean tomorrow = departure.leaves().toLocalDate().isAfter(now.toLocalDate())
                && Duration.between(now, departure.leaves()).compareTo(TONIGHT) > 0;
        return ((departure.cancelled() ? words.cancelled() : departure.replacement() ? words.replacement() : "") + " "
                        + (tomorrow ? words.tomorrow() : ""))
                .strip();
    }

    /** Rounded down, so that nobody is told of more time than there is. What does not come is not counted down to. */
    private List<String> minutes(Departure departure, ZonedDateTime now) {
        long minutes = Duration.between(now, departure.leaves()).toMinutes();
        if (minutes >= MINUTES_PER_HOUR || departure.cancelled()) {
            return List.of(TIME.format(departure.leaves()));
        }
        String text = minutes <= 0 ? words.now() : (minutes + " " + words.minutes()).strip();
        return List.of(text, text.replace(" ", ""), String.valueOf(Math.max(0, minutes)));
    }

    /** One that has too many digits shows only that it is a long one. */
    private static List<String> delay(Departure departure) {
        long minutes = Duration.between(departure.time(), departure.leaves()).toMinutes();
        List<String> forms = new ArrayList<>(List.of(minutes <= 0 ? "" : "+" + minutes));
        for (int length = forms.get(0).length() - 1; length > 0; length--) {
            forms.add("+".repeat(length));
        }
        return forms;
    }

    /** As many whole names as fit, and at least one. */
    private static List<String> via(List<String> names) {
        return names.isEmpty()
                ? List.of("")
                : IntStream.range(0, names.size())
                        .mapToObj(dropped -> String.join(", ", names.subList(0, names.size() - dropped)))
                        .toList();
    }
}
