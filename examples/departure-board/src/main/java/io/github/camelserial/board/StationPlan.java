package io.github.camelserial.board;

import io.github.camelserial.board.gtfs.StopException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The feed, the buses with their ports, and the signs, from the command line or a file.
 *
 * @param stopOrigins the file and line that first name each stop; empty for the command line
 */
record StationPlan(
        @Nullable Path gtfs, Map<String, String> buses, List<SignPlan> signs, Map<String, String> stopOrigins) {

    static StationPlan of(Options options) throws IOException {
        if (options.config != null) {
            StationPlan file = StationFile.read(options.config);
            return new StationPlan(
                    options.gtfs == null ? file.gtfs : options.gtfs, file.buses, file.signs, file.stopOrigins);
        }
        // On a real bus, the next address may be somebody else's sign.
        boolean platforms = options.bus == null && !options.json && options.address < 127;
        List<String> stops = options.stop != null
                ? List.of(options.stop)
                : platforms ? DemoFeed.PLATFORMS : List.of(DemoFeed.STATION);
        return new StationPlan(
                options.gtfs,
                Map.of(BoardRoutes.BUS, options.port()),
                IntStream.range(0, stops.size())
                        .mapToObj(i -> SignPlan.plain(stops.get(i), options.address + i, options.rows, options.width))
                        .toList(),
                Map.of());
    }

    /** The mistake with its place in the file, which only the feed can show to be one. */
    IllegalArgumentException locate(StopException mistake) {
        String origin = stopOrigins.get(mistake.wanted());
        return origin == null ? mistake : new IllegalArgumentException(origin + ": " + mistake.getMessage(), mistake);
    }
}
