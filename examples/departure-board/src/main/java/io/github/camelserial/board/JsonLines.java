package io.github.camelserial.board;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.github.camelserial.board.gtfs.Departure;
import java.io.PrintWriter;
import java.time.format.DateTimeFormatter;
import java.util.List;

/** Prints a line of JSON per departure, and all of them again whenever they change. */
final class JsonLines {
    private final PrintWriter out;
    private List<Departure> printed = List.of();

    JsonLines(PrintWriter out) {
        this.out = out;
    }

    void print(List<Departure> departures) {
        if (departures.equals(printed)) {
            return;
        }
        for (Departure departure : departures) {
            out.println(JsonNodeFactory.instance
                    .objectNode()
                    .put("time", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(departure.time()))
                    .put("line", departure.line())
                    .put("destination", departure.destination()));
        }
        out.flush();
        printed = departures;
    }
}
