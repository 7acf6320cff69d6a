package io.github.camelserial.board;

import io.github.camelserial.board.gtfs.Departure;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one sign shows, and where it hangs.
 *
 * @param columns the pixel columns of line, destination and time; null to work them out
 * @param lines the lines to show; empty for all
 * @param platforms the platform codes or stop ids to show; empty for all
 */
record SignPlan(
        String stop,
        String bus,
        int address,
        int rows,
        int width,
        @Nullable String columns,
        Set<String> lines,
        Set<String> platforms,
        String cancelled,
        String noDepartures) {
    static final String CANCELLED = "cancelled";
    static final String NO_DEPARTURES = "No departures";

    static SignPlan plain(String stop, int address, int rows, int width) {
        return new SignPlan(
                stop, BoardRoutes.BUS, address, rows, width, null, Set.of(), Set.of(), CANCELLED, NO_DEPARTURES);
    }

    boolean shows(Departure departure) {
        return (lines.isEmpty() || lines.contains(departure.line()))
                && (platforms.isEmpty()
                        || platforms.contains(departure.platform())
                        || platforms.contains(departure.stopId()));
    }
}
