package io.github.camelserial.board;

import io.github.camelserial.timetable.gtfs.StopException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The feeds, the buses with their ports, and the signs, from the command line or a file.
 *
 * @param state the folder for what outlives the process, or null
 * @param stopOrigins the file and line that first name each stop; empty for the command line
 */
record StationPlan(
        Sources sources,
        @Nullable Path state,
        Map<String, String> buses,
        List<SignPlan> signs,
        Map<String, String> stopOrigins) {

    static StationPlan of(Options options) throws IOException {
        if (options.config != null) {
            StationPlan file = StationFile.read(options.config, options.look(), options.font());
            return new StationPlan(
                    options.sources().over(file.sources),
                    options.state != null ? options.state : file.state,
                    file.buses,
                    file.signs,
                    file.stopOrigins);
        }
        // On a real bus, the next address may be somebody else's sign.
        boolean platforms = options.bus == null && !options.json && options.address < 127;
        List<List<String>> stops = !options.stops.isEmpty() || options.siri != null
                ? List.of(options.stops)
                : (platforms ? DemoFeed.PLATFORMS : List.of(DemoFeed.STATION))
                        .stream().map(List::of).toList();
        Look look = options.isDemo() && !options.arrivals && options.width >= Options.WIDTH
                ? options.look().over(DemoStation.LOOK)
                : options.look();
        String font = options.isDemo() && options.font == null ? DemoStation.FONT : options.font();
        return new StationPlan(
                options.sources(),
                options.state,
                Map.of(BoardRoutes.BUS, options.port()),
                IntStream.range(0, stops.size())
                        .mapToObj(i -> SignPlan.plain(
                                stops.get(i), options.address + i, options.rows, options.width, font, look))
                        .toList(),
                Map.of());
    }

    /** Each bus's port, with the state folder unless it names one itself. */
    Map<String, String> ports() {
        Map<String, String> ports = new LinkedHashMap<>(buses);
        if (state != null) {
            String folder = state.toAbsolutePath().toString();
            if (folder.contains("&")) {
                throw new IllegalArgumentException("the state folder's path must have no & in it, but is " + folder);
            }
            ports.replaceAll((bus, port) -> port.matches(".*[?&]\\s*state\\s*=.*")
                    ? port
                    : port + (port.contains("?") ? "&" : "?") + "state=" + folder);
        }
        return ports;
    }

    /** The mistake with its place in the file, which only the feed can show to be one. */
    IllegalArgumentException locate(StopException mistake) {
        String origin = stopOrigins.get(mistake.wanted());
        return origin == null ? mistake : new IllegalArgumentException(origin + ": " + mistake.getMessage(), mistake);
    }
}
