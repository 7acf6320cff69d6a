package io.github.camelserial.board;

import io.github.camelserial.board.gtfs.Departure;
import io.github.camelserial.common.json.Json;
import java.io.PrintWriter;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints a line of JSON per departure of a board, and all of them again whenever they change. */
final class JsonLines {
    private final Board board;
    private final boolean namesSign;
    private final PrintWriter out;
    private List<Departure> printed = List.of();

    private record Row(
            String time,
            String line,
            String destination,
            @Nullable String expected,
            @Nullable Boolean cancelled,
            @Nullable String bus,
            @Nullable Integer address) {}

    JsonLines(Board board, boolean namesSign, PrintWriter out) {
        this.board = board;
        this.namesSign = namesSign;
        this.out = out;
    }

    void print() {
        List<Departure> departures = board.departures();
        if (!departures.equals(printed)) {
            departures.forEach(departure -> out.println(Json.write(row(departure))));
            out.flush();
            printed = departures;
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
                namesSign ? board.plan().bus() : null,
                namesSign ? board.plan().address() : null);
    }
}
