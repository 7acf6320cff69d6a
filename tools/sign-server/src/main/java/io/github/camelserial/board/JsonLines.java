package io.github.camelserial.board;

import io.github.camelserial.common.json.Json;
import io.github.camelserial.signs.inventory.SignPlan;
import io.github.camelserial.signs.inventory.Wiring;
import io.github.camelserial.timetable.Content;
import io.github.camelserial.timetable.layout.Cell;
import io.github.camelserial.timetable.model.Departure;
import io.github.camelserial.timetable.source.Board;
import java.io.PrintWriter;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints a line of JSON per departure of a sign, and all of them again whenever they change. */
final class JsonLines {

    private final Wiring wiring;
    private final Board board;
    private final boolean namesSign;
    private final PrintWriter out;
    private final List<Cell> cells;
    private final boolean arrivals;
    private List<Row> printed = List.of();

    private record Row(
            String time,
            String line,
            String destination,
            @Nullable String expected,
            @Nullable Boolean cancelled,
            @Nullable String platform,
            @Nullable List<String> via,
            @Nullable String origin,
            @Nullable String mode,
            @Nullable Boolean replacement,
            @Nullable String bus,
            @Nullable Integer address) {}

    JsonLines(SignPlan sign, Board board, boolean namesSign, PrintWriter out) {
        this.wiring = Objects.requireNonNull(sign.wiring());
        this.board = board;
        this.namesSign = namesSign;
        this.out = out;
        cells = sign.look().cellList();
        arrivals = sign.look().options().getContent() == Content.ARRIVALS;
    }

    void print() {
        List<Row> rows = Stream.ofNullable(board.listing())
                .flatMap(listing -> listing.departures().stream())
                .map(this::row)
                .toList();
        if (!rows.equals(printed)) {
            rows.forEach(row -> out.println(Json.write(row)));
            out.flush();
            printed = rows;
        }
    }

    private Row row(Departure departure) {
        DateTimeFormatter iso = DateTimeFormatter.ISO_OFFSET_DATE_TIME;
        return new Row(
                iso.format(departure.time()),
                departure.line(),
                departure.destination(),
                departure.expected() == null ? null : iso.format(departure.expected()),
                departure.cancelled() ? true : null,
                cells.contains(Cell.PLATFORM) ? departure.platform() : null,
                cells.contains(Cell.VIA) ? departure.via() : null,
                arrivals || cells.contains(Cell.ORIGIN) ? departure.origin() : null,
                cells.contains(Cell.MODE) ? departure.mode() : null,
                departure.replacement() ? true : null,
                namesSign ? wiring.bus() : null,
                namesSign ? wiring.address() : null);
    }
}
